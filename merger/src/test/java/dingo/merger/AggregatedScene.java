package dingo.merger;

import dingo.testing.Frames;
import dingo.wifi.airtime.Airtime;
import dingo.wifi.frame.BodyDigest;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/** A download in A-MPDUs, with RTS, CTS, retries and block ACKs, and radios that stamp it as real drivers do. */
public final class AggregatedScene {
    /** How a driver stamps the subframes of an A-MPDU. */
    public enum Driver {
        START_ON_ALL,
        OWN_ON_EACH,
        LAST_ONLY,
        NO_TSFT,
        UNFLAGGED,
        AFTER_THE_BLOCK_ACK
    }

    public record Sent(
            long startUs, int durationUs, int place, int count, byte[] frame, int length, Modulation modulation) {
        public MacHeader header() {
            return MacHeader.of(frame);
        }
    }

    private static final Modulation VHT = new Modulation(Modulation.Phy.VHT, 7, 2, 80, 800, 0);
    private static final Modulation CONTROL = Modulation.legacy(48, false);
    private static final int PROTECTED = 0x40;
    private static final int SIFS_US = 16;

    private final List<Sent> air = new ArrayList<>();
    private final BitSet heard = new BitSet();
    private final SplittableRandom random;

    public AggregatedScene(long seed, long lengthUs) {
        random = new SplittableRandom(seed);
        var retries = new ArrayList<Long>();
        long number = 1;
        long beacons = 0;
        for (long now = 0; now < lengthUs; now += random.nextInt(50, 400)) {
            if (now >= beacons * 102_400) {
                now = send(now, withBody(Frames.management(8, -1, Frames.AP, Frames.AP, (int) ++beacons), now + 1))
                        + 50;
            }
            now = send(send(now, Frames.rts(Frames.CLIENT, Frames.AP)), Frames.start(1, 12, 0, Frames.AP));
            var numbers = new ArrayList<>(retries);
            for (int fresh = random.nextInt(1, 30); fresh > 0; fresh--) numbers.add(number++);
            int durationUs = Airtime.sharedMicros(VHT, 5180)
                    + numbers.size() * Airtime.micros(VHT, 1500, 5180, RadioFacts.AGGREGATED);
            for (int i = 0; i < numbers.size(); i++) {
                long own = numbers.get(i);
                int flags = Frames.FROM_DS | PROTECTED | (i < retries.size() ? Frames.RETRY : 0);
                byte[] header = Frames.qosData(Frames.CLIENT, Frames.AP, flags, (int) (own % 4096), 0);
                air.add(new Sent(
                        now, durationUs, i, numbers.size(), withBody(header, (own << 32) | (0x20L << 24)), 1500, VHT));
            }
            retries.clear();
            numbers.stream().filter(own -> random.nextInt(4) == 0).forEach(retries::add);
            now = send(now + durationUs + SIFS_US, withBody(Frames.start(1, 9, 0, Frames.AP, Frames.CLIENT), number));
        }
    }

    /** What a radio that decodes this share of the frames reports, by a host clock that is off by so much. */
    public List<FrameReport> listen(Driver driver, double share, long hostErrorUs) {
        var reports = new ArrayList<FrameReport>();
        long zeroUs = random.nextLong(1L << 33, 1L << 40);
        long deliveredUs = 0;
        for (int i = 0; i < air.size(); i++) {
            Sent sent = air.get(i);
            if (random.nextDouble() >= share) continue;
            heard.set(i);
            long ownEndUs = sent.startUs() + (long) sent.durationUs() * (sent.place() + 1) / sent.count();
            deliveredUs = Math.max(deliveredUs + 2, ownEndUs + 30 + (long) (random.nextExponential() * 20));
            long tsftUs = tsftUs(driver, sent);
            boolean flagged = sent.modulation().equals(VHT) && driver != Driver.UNFLAGGED;
            var facts = new RadioFacts(
                    tsftUs < 0 ? RadioFacts.NO_TSFT : zeroUs + tsftUs,
                    5180,
                    -60,
                    -95,
                    sent.modulation(),
                    flagged ? RadioFacts.AGGREGATED : 0,
                    flagged ? (i - sent.place()) & 0xffff : RadioFacts.NO_AMPDU_REFERENCE);
            MacHeader header = sent.header();
            int digest = BodyDigest.of(header, sent.frame(), header.size(), sent.frame().length - header.size());
            reports.add(
                    new FrameReport(Scene.START_US + hostErrorUs + deliveredUs, header, sent.length(), facts, digest));
        }
        return reports;
    }

    /** The frames that some radio has heard, in their true order. */
    public List<Sent> heard() {
        return heard.stream().mapToObj(air::get).toList();
    }

    private static long tsftUs(Driver driver, Sent sent) {
        long ownUs = sent.startUs() + (long) sent.durationUs() * sent.place() / sent.count();
        return switch (driver) {
            case START_ON_ALL, UNFLAGGED -> sent.startUs();
            case OWN_ON_EACH -> ownUs;
            case LAST_ONLY -> sent.place() == sent.count() - 1 ? ownUs : -1;
            case NO_TSFT -> -1;
            case AFTER_THE_BLOCK_ACK -> sent.startUs() + (sent.modulation().equals(VHT) ? sent.durationUs() + 40 : 0);
        };
    }

    private long send(long startUs, byte[] frame) {
        int durationUs = Airtime.micros(CONTROL, frame.length, 5180, 0);
        air.add(new Sent(startUs, durationUs, 0, 1, frame, frame.length, CONTROL));
        return startUs + durationUs + SIFS_US;
    }

    private static byte[] withBody(byte[] header, long bodyStart) {
        return ByteBuffer.allocate(header.length + 8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(header)
                .putLong(bodyStart)
                .array();
    }
}

package dingo.merger;

import dingo.runtime.core.Micros;
import dingo.testing.Frames;
import dingo.testing.PcapFile;
import dingo.testing.RadioHeaders;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;

/** A channel whose true transmissions are known, and radios with faulty clocks that hear parts of it. */
public final class Scene {
    public static final long START_US = 1_780_000_000_000_000L;
    public static final int STATIONS = 12;

    public record Sent(long trueUs, int station, byte[] frame) {}

    /** A copy, and when it really reached the host. */
    public record Heard(long trueUs, FrameReport report, byte[] frame) {}

    /** Lost and repeated are shares of the transmissions that some radio heard. */
    public record Score(double lost, double repeated, double misordered) {
        public double wrong() {
            return lost + repeated;
        }
    }

    private final SplittableRandom random;
    private final List<Sent> air = new ArrayList<>();
    private final BitSet heard = new BitSet();

    public Scene(long seed, int seconds) {
        this(seed, seconds, false);
    }

    public Scene(long seed, int seconds, boolean beaconsNumberedZero) {
        random = new SplittableRandom(seed);
        int[] sequences = random.ints(STATIONS, 1, 2000).toArray();
        long beaconUs = 0;
        for (long now = 0; now < seconds * Micros.SECOND; now += random.nextInt(500, 20_000)) {
            if (now >= beaconUs) {
                byte[] beacon = Frames.beacon(address(0), beaconsNumberedZero ? 0 : ++sequences[0] % 4096);
                ByteBuffer.wrap(beacon).putLong(24, now + seed);
                air.add(new Sent(now, 0, beacon));
                beaconUs += 102_400;
                now += 900;
            }
            int from = random.nextInt(1, STATIONS);
            int to = from % (STATIONS - 1) + 1;
            for (int burst = random.nextInt(1, 9); burst > 0; burst--) {
                now = exchange(now, from, to, ++sequences[from] % 4096);
            }
        }
    }

    private long exchange(long startUs, int from, int to, int sequence) {
        long now = startUs;
        int size = random.nextInt(60, 500);
        for (int flags = Frames.TO_DS; ; flags |= Frames.RETRY) {
            air.add(new Sent(now, from, Frames.qosData(address(to), address(from), flags, sequence, size)));
            now += 50 + size / 5;
            boolean acknowledged = random.nextInt(4) > 0;
            if (acknowledged) air.add(new Sent(now, to, Frames.ack(address(from))));
            now += random.nextInt(80, 220);
            if (acknowledged) return now;
        }
    }

    private static long address(int station) {
        return 0x0200_0000_0100L + station;
    }

    /** By default it hears 70% of every station, has a TSFT, and its clocks drift. */
    public Listener radio() {
        return new Listener();
    }

    public final class Listener {
        private IntPredicate stations = station -> true;
        private LongUnaryOperator hostError = trueUs -> 0;
        private LongUnaryOperator tsft;
        private double jitterUs = 30;
        private long fromUs;
        private long untilUs = Long.MAX_VALUE;

        Listener() {
            double rate = 1 + random.nextDouble(-60e-6, 60e-6);
            long zero = random.nextLong(1, 1L << 40);
            tsft = trueUs -> zero + (long) (trueUs * rate);
        }

        public Listener hearing(IntPredicate which) {
            stations = which;
            return this;
        }

        public Listener during(long startUs, long endUs) {
            fromUs = startUs;
            untilUs = endUs;
            return this;
        }

        public Listener hostError(LongUnaryOperator errorAt) {
            hostError = errorAt;
            return this;
        }

        public Listener tsft(LongUnaryOperator valueAt) {
            tsft = valueAt;
            return this;
        }

        public Listener withoutTsft() {
            return tsft(trueUs -> RadioFacts.NO_TSFT);
        }

        public Listener jitter(double meanUs) {
            jitterUs = meanUs;
            return this;
        }

        public List<Heard> listen() {
            double hostRate = 1 + random.nextDouble(-60e-6, 60e-6);
            var copies = new ArrayList<Heard>();
            long deliveredUs = 0;
            for (int i = 0; i < air.size(); i++) {
                Sent sent = air.get(i);
                boolean on = sent.trueUs() >= fromUs && sent.trueUs() < untilUs;
                if (!on || !stations.test(sent.station()) || random.nextDouble() > 0.7) continue;
                heard.set(i);
                deliveredUs = Math.max(deliveredUs + 1, sent.trueUs() + (long) (random.nextExponential() * jitterUs));
                long stampUs = START_US + (long) (deliveredUs * hostRate) + hostError.applyAsLong(sent.trueUs());
                var facts = new RadioFacts(tsft.applyAsLong(sent.trueUs()), 2412, -60, -95, Modulation.UNKNOWN, 0);
                var report = new FrameReport(stampUs, MacHeader.of(sent.frame()), sent.frame().length, facts);
                copies.add(new Heard(deliveredUs, report, sent.frame()));
            }
            return copies;
        }

        public Path writeTo(Path file) throws IOException {
            var pcap = new PcapFile(127);
            for (Heard copy : listen()) {
                byte[] radiotap = RadioHeaders.radiotap(copy.report().radio().tsftUs(), 0, 2412, -60);
                pcap.add(copy.report().timeUs(), radiotap, copy.frame());
            }
            return pcap.writeTo(file);
        }
    }

    public int transmissionsHeard() {
        return heard.cardinality();
    }

    public Score score(List<MergedFrame> merged) {
        var surplus = new HashMap<MacHeader, Integer>();
        var place = new HashMap<MacHeader, Integer>();
        heard.stream().forEach(i -> {
            MacHeader header = MacHeader.of(air.get(i).frame());
            place.put(header, surplus.merge(header, -1, Integer::sum) == -1 ? i : -1);
        });
        int misordered = 0;
        int previous = -1;
        for (MergedFrame frame : merged) {
            surplus.merge(frame.header(), 1, Integer::sum);
            int at = place.get(frame.header());
            if (at >= 0 && at < previous) misordered++;
            if (at >= 0) previous = at;
        }
        double all = transmissionsHeard();
        return new Score(
                surplus.values().stream().mapToInt(n -> Math.max(0, -n)).sum() / all,
                surplus.values().stream().mapToInt(n -> Math.max(0, n)).sum() / all,
                misordered / all);
    }
}

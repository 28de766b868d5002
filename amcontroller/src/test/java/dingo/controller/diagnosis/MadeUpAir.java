package dingo.controller.diagnosis;

import dingo.runtime.core.Micros;
import dingo.testing.Frames;
import dingo.testing.Octets;
import dingo.wifi.capture.PcapngWriter;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What one radio hears, built a frame at a time and in any order. Times are microseconds from the start. */
public final class MadeUpAir {
    public static final long START_US = 1_780_000_000_000_000L;
    /** 585 Mbit/s. */
    static final Modulation FAST = new Modulation(Modulation.Phy.VHT, 7, 2, 80, 800, 0);

    private record Heard(MergedFrame frame, byte[] body) {}

    int mhz = 5180;
    int dbm = -50;

    private final List<Heard> heard = new ArrayList<>();
    private final Map<List<Long>, Integer> counters = new HashMap<>();

    static Modulation mbps(int rate) {
        return Modulation.legacy(2 * rate, false);
    }

    public static byte[] element(int id, byte... value) {
        return Octets.join(new byte[] {(byte) id, (byte) value.length}, value);
    }

    static byte[] load(int percent) {
        return element(
                11,
                Octets.little()
                        .ints(2, 5)
                        .ints(1, percent * 255L / 100)
                        .ints(2, 0)
                        .toBytes());
    }

    public MadeUpAir beacons(long bssid, int seconds, byte[]... elements) {
        for (long atUs = 0; atUs < seconds * Micros.SECOND; atUs += 102_400) {
            byte[] header = Frames.management(8, MacAddress.BROADCAST, bssid, bssid, next(bssid, 0));
            byte[] fixed = Octets.little().ints(8, atUs).ints(2, 100, 1).toBytes();
            put(atUs, Octets.join(header, fixed, Octets.join(elements)), mbps(6), 0);
        }
        return this;
    }

    /** One frame of 1,500 bytes between an access point and a client, sent so many times. */
    public void data(long atUs, long from, long to, int tries) {
        data(atUs, from, to, tries, mbps(54));
    }

    void data(long atUs, long from, long to, int tries, Modulation modulation) {
        data(atUs, from, to, from == Frames.AP ? Frames.FROM_DS : Frames.TO_DS, tries, modulation);
    }

    void data(long atUs, long from, long to, int flags, int tries, Modulation modulation) {
        int sequence = next(from, to);
        for (int i = 0; i < tries; i++) {
            // Eight bytes of zeros serve as the fourth address and the QoS field where the flags ask for them.
            byte[] header = Frames.qosData(to, from, flags | (i > 0 ? Frames.RETRY : 0), sequence, 0);
            put(atUs + 2500L * i, Octets.join(header, new byte[8]), modulation, 1526);
        }
    }

    /** Uses up sequence numbers, as frames do that the radio misses. */
    void miss(long from, long to, int frames) {
        for (int i = 0; i < frames; i++) next(from, to);
    }

    /** RTS, CTS, 64 frames from the access point in an A-MPDU that is not flagged, and a block ACK: 1,528 us in all. */
    void burst(long atUs, long client, boolean decoded) {
        control(atUs, 11, 1496, client, Frames.AP);
        control(atUs + 44, 12, 1452, Frames.AP);
        unprotectedBurst(atUs + 88, client, decoded);
    }

    void unprotectedBurst(long atUs, long client, boolean decoded) {
        int first = counters.getOrDefault(List.of(Frames.AP, client), 0) + 1;
        for (int i = 0; decoded && i < 64; i++) data(atUs + 21L * i, Frames.AP, client, 1, FAST);
        if (!decoded) miss(Frames.AP, client, 64);
        byte[] bitmap =
                Octets.little().ints(2, 4, (first % 4096L) << 4).ints(8, -1).toBytes();
        put(atUs + 1404, Octets.join(Frames.start(MacHeader.CONTROL, 9, 0, Frames.AP, client), bitmap), mbps(24), 0);
    }

    void control(long atUs, int subtype, int durationUs, long... addresses) {
        byte[] frame = Frames.start(MacHeader.CONTROL, subtype, 0, addresses);
        Bytes.putInt16(frame, 2, durationUs);
        put(atUs, frame, mbps(24), 0);
    }

    void put(long atUs, byte[] frame, Modulation modulation, int length) {
        MacHeader header = MacHeader.of(frame);
        var receivers = List.of(new Receiver("am01", mhz, dbm, RadioFacts.NO_DBM));
        heard.add(new Heard(
                new MergedFrame(START_US + atUs, header, Math.max(length, frame.length), modulation, 0, receivers),
                Arrays.copyOfRange(frame, header.size(), frame.length)));
    }

    public TraceDiagnosis.Result diagnose(String... thresholds) {
        var diagnosis = new TraceDiagnosis(DiagnosisSettings.of(Duration.ofSeconds(5), List.of(thresholds), List.of()));
        for (Heard each : inOrder()) diagnosis.add(each.frame, FrameBody.of(each.frame.header(), each.body));
        return diagnosis.finish();
    }

    public Path write(Path file) throws IOException {
        try (var writer = new PcapngWriter(Files.newOutputStream(file))) {
            for (Heard each : inOrder()) writer.write(each.frame, each.body);
        }
        return file;
    }

    List<String> kinds(String... thresholds) {
        return diagnose(thresholds).findings().stream().map(Finding::kind).toList();
    }

    private List<Heard> inOrder() {
        heard.sort(Comparator.comparingLong(each -> each.frame.timeUs()));
        return heard;
    }

    private int next(long from, long to) {
        return counters.merge(List.of(from, to), 1, Integer::sum) % 4096;
    }
}

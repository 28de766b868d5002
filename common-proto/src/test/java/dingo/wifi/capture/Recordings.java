package dingo.wifi.capture;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Frames;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Modulation.Phy;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Merged frames of every kind that a recording must hold. */
final class Recordings {
    static final List<Modulation> MODULATIONS = List.of(
            Modulation.UNKNOWN,
            Modulation.legacy(22, true),
            Modulation.legacy(108, false),
            new Modulation(Phy.HT, 15, 2, 40, 400, Modulation.STBC | Modulation.LDPC | Modulation.GREENFIELD),
            new Modulation(Phy.VHT, 9, 3, 80, 400, Modulation.LDPC),
            new Modulation(Phy.VHT, 1, 1, 160, 800, Modulation.STBC),
            new Modulation(Phy.HE, 11, 2, 160, 3200, Modulation.LDPC),
            new Modulation(Phy.HE, 7, 1, 40, 1600, 0));
    static final List<Receiver> RECEIVERS =
            List.of(new Receiver("am03", 2412, -61, -95), new Receiver("am07", 2417, -80, RadioFacts.NO_DBM));
    static final byte[] BEACON = Frames.beacon(Frames.AP, 17);
    static final byte[] BODY = Arrays.copyOfRange(BEACON, 24, BEACON.length);

    private Recordings() {}

    static MergedFrame frame(Modulation modulation, int flags, List<Receiver> receivers) {
        return new MergedFrame(
                1_780_000_000_000_123L, MacHeader.of(BEACON), BEACON.length, modulation, flags, receivers);
    }

    static byte[] record(List<MergedFrame> frames, byte[] body) throws IOException {
        var out = new ByteArrayOutputStream();
        try (var writer = new PcapngWriter(out)) {
            for (MergedFrame frame : frames) writer.write(frame, body);
        }
        return out.toByteArray();
    }

    static CaptureReader open(byte[] bytes) {
        return CaptureReader.open(new ByteArrayInputStream(bytes), "recording");
    }

    static List<MergedFrame> readBack(byte[] bytes) {
        var frames = new ArrayList<MergedFrame>();
        try (var reader = new MergedFrameReader(open(bytes), "file")) {
            for (MergedFrame frame = reader.next(); frame != null; frame = reader.next()) frames.add(frame);
            assertThat(reader.capture().damage()).isNull();
        }
        return frames;
    }
}

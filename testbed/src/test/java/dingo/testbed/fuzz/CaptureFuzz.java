package dingo.testbed.fuzz;

import dingo.error.Failure;
import dingo.testing.Frames;
import dingo.testing.Octets;
import dingo.testing.PcapFile;
import dingo.testing.PcapngFile;
import dingo.testing.RadioHeaders;
import dingo.testing.Samples;
import dingo.wifi.capture.CaptureReader;
import dingo.wifi.capture.MergedFrameReader;
import dingo.wifi.capture.PcapngWriter;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Receiver;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** A capture file, read to its end or refused, and what it holds recorded and read again. */
public final class CaptureFuzz {
    /** A small gzip file can hold far more, which would only slow the search. */
    private static final int MAX_FRAMES = 200;

    private CaptureFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        List<MergedFrame> frames;
        try {
            frames = read(input);
        } catch (Failure refusal) {
            Target.require(refusal.getMessage().lines().count() == 1, "a refusal is one line");
            return;
        }
        Target.require(read(record(frames)).size() == frames.size(), "a recording gives back every frame");
    }

    static List<byte[]> seeds() {
        byte[] frame = Frames.qosData(1, 4);
        byte[] record = Octets.join(RadioHeaders.radiotap(5, 0, 2412, -60), frame);
        var seeds = new ArrayList<byte[]>();
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            for (int magic : new int[] {PcapFile.MICROS, PcapFile.NANOS, PcapFile.MODIFIED}) {
                seeds.add(new PcapFile(127, order, magic)
                        .add(Samples.START_US, record)
                        .addCut(Samples.START_US, record, 40)
                        .toBytes());
            }
            seeds.add(new PcapngFile(order)
                    .addInterface(
                            127, PcapngFile.name("wlan0"), PcapngFile.number(9, 1, 9), PcapngFile.number(14, 8, 1))
                    .addInterface(105, PcapngFile.number(13, 1, 4))
                    .add(0, 5, record, PcapngFile.comment("a"), PcapngFile.number(2, 4, 0x80))
                    .addObsolete(1, 6, frame)
                    .addSimple(record)
                    .addBlock(5, new byte[12])
                    .toBytes());
        }
        seeds.add(record(List.of(
                Samples.merged(0, List.of(new Receiver("a b", 2412, -61, -95), new Receiver("c", 0, -128, -128))))));
        seeds.add(Octets.gzip(seeds.get(0)));
        seeds.add(Octets.join(Octets.gzip(seeds.get(3)), Octets.gzip(seeds.get(7))));
        return seeds;
    }

    private static List<MergedFrame> read(byte[] file) {
        var frames = new ArrayList<MergedFrame>();
        try (var reader = new MergedFrameReader(CaptureReader.open(new ByteArrayInputStream(file), "input"), "radio")) {
            for (MergedFrame frame = reader.next();
                    frame != null && frames.size() < MAX_FRAMES;
                    frame = reader.next()) {
                frames.add(frame);
            }
        }
        return frames;
    }

    private static byte[] record(List<MergedFrame> frames) {
        var bytes = new ByteArrayOutputStream();
        try (var writer = new PcapngWriter(bytes)) {
            for (MergedFrame frame : frames) writer.write(frame, new byte[0]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}

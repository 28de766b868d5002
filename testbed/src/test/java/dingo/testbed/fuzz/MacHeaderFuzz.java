package dingo.testbed.fuzz;

import dingo.merger.pipeline.MergePipeline;
import dingo.merger.publish.FrameWriter;
import dingo.merger.sync.RadioStream;
import dingo.proto.control.ControlMessage;
import dingo.proto.metrics.Meter;
import dingo.proto.stream.Batch;
import dingo.testing.Frames;
import dingo.testing.Octets;
import dingo.testing.Samples;
import dingo.wifi.frame.AddressRoles;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Copies from three radios, through everything that reads an 802.11 header. Each copy is:
 *
 * <pre>
 * | radio and flags u8 | time i64 | TSFT i64 | length u16 | MHz u16 | dBm i8 | modulation 4 | size u8 | header ... |
 * </pre>
 */
public final class MacHeaderFuzz {
    private static final int FIXED_BYTES = 27;
    private static final ControlMessage.Watch EVERYTHING =
            new ControlMessage.Watch(1000, 50, 100, 8, true, false, Map.of());

    private MacHeaderFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        var merged = new ArrayList<MergedFrame>();
        var core = new MergePipeline(Duration.ofSeconds(1), (frame, body) -> merged.add(frame));
        List<RadioStream> radios = List.of(core.addRadio("a", "z"), core.addRadio("b", "z"), core.addRadio("c", "z"));
        var meter = new Meter();
        ByteBuffer in = ByteBuffer.wrap(input);
        long nowUs = Samples.START_US;
        int copies = 0;
        while (in.remaining() >= FIXED_BYTES) {
            int choice = in.get() & 0xff;
            FrameReport report = report(in, choice >> 6);
            if (report == null) break;
            AddressRoles.accessPoint(report.header());
            AddressRoles.client(report.header());
            AddressRoles.isVoice(report.header());
            meter.add(report, report.radio().mhz());
            meter.listened(report.radio().mhz(), Meter.LEAST_LISTEN_US);
            nowUs += (choice & 0x20) == 0 ? 100 : 400_000;
            core.offer(
                    radios.get((choice & 3) % 3), List.of(report), (choice & 4) == 0 ? nowUs : Batch.RECORDED, nowUs);
            core.tick(nowUs);
            copies++;
        }
        core.flush();
        meter.report(EVERYTHING);
        write(merged);
        Target.require(core.held() == 0, "every copy comes out");
        Target.require(
                merged.stream().mapToInt(frame -> frame.receivers().size()).sum() == copies,
                "every copy is a receiver");
    }

    /** Through every form of output. */
    static void write(List<MergedFrame> frames) throws IOException {
        OutputStream nowhere = OutputStream.nullOutputStream();
        for (FrameWriter writer :
                List.of(FrameWriter.json(nowhere), FrameWriter.text(nowhere), FrameWriter.pcapng(nowhere))) {
            for (MergedFrame frame : frames) writer.write(frame, new byte[0]);
            writer.flush();
        }
    }

    static List<byte[]> frames() {
        var frames = new ArrayList<>(List.of(
                Frames.beacon(Frames.AP, 1),
                Frames.qosData(2, 0),
                Frames.ack(Frames.CLIENT),
                Frames.rts(Frames.AP, Frames.CLIENT)));
        frames.add(Frames.qosData(Frames.CLIENT, Frames.AP, Frames.FROM_DS | Frames.RETRY, 3, 0));
        for (int subtype : new int[] {0, 1, 4, 5, 11, 12}) {
            frames.add(Frames.management(subtype, Frames.AP, Frames.CLIENT, Frames.AP, subtype));
        }
        return frames;
    }

    static List<byte[]> seeds() {
        var seeds = new ArrayList<byte[]>();
        long timeUs = Samples.START_US;
        for (byte[] frame : frames()) {
            byte[] header = MacHeader.of(frame).toBytes();
            Octets seed = Octets.big();
            for (int radio = 0; radio < 3; radio++) {
                seed.ints(1, radio)
                        .ints(8, timeUs + radio, 5000L * radio + timeUs % 1_000_000)
                        .ints(2, 200, 2412);
                seed.ints(1, -60, 1, 108, 0, 0x10, header.length).put(header);
            }
            seeds.add(seed.toBytes());
            timeUs += 1000;
        }
        seeds.add(Octets.join(seeds.toArray(byte[][]::new)));
        return seeds;
    }

    private static @Nullable FrameReport report(ByteBuffer in, int flags) {
        long timeUs = in.getLong();
        long tsftUs = in.getLong();
        int length = in.getChar();
        int mhz = in.getChar();
        int dbm = in.get();
        Modulation.Phy phy = Modulation.Phy.values()[(in.get() & 0xff) % Modulation.Phy.values().length];
        int rate = in.get() & 0xff;
        int shape = in.get() & 0xff;
        int options = in.get() & 0xff;
        var modulation =
                new Modulation(phy, rate, 1 + (shape >> 4), 20 << (shape & 15), 400 << (options >> 4), options & 15);
        int size = Math.min(in.get() & 0xff, in.remaining());
        if (size < 2) return null;
        MacHeader header = MacHeader.of(in.array(), in.position(), size);
        in.position(in.position() + size);
        return new FrameReport(
                timeUs,
                header,
                Math.max(length, header.size()),
                new RadioFacts(tsftUs, mhz, dbm, -95, modulation, flags));
    }
}

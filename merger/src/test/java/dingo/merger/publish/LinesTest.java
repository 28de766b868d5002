package dingo.merger.publish;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.merger.dedup.FrameSink;
import dingo.testing.Frames;
import dingo.testing.Samples;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinesTest {
    private static final MergedFrame ODD_ACK = new MergedFrame(
            5,
            MacHeader.of(Frames.ack(Frames.AP)),
            10,
            Modulation.UNKNOWN,
            RadioFacts.CORRUPT | MergedFrame.LATE,
            List.of(new Receiver("a\"\nb", RadioFacts.NO_MHZ, RadioFacts.NO_DBM, RadioFacts.NO_DBM)));

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    @Test
    void jsonLeavesOutWhatIsLackingAndKeepsNamesAsText() throws IOException {
        assertThat(written(FrameWriter.json(out))).isEqualTo("""
                {"timeUs":1780000000017000,"type":2,"subtype":8,"retry":false,"length":1500,"seq":17,\
                "ra":"02:00:00:00:00:01","ta":"02:00:00:00:00:02","bssid":"02:00:00:00:00:01",\
                "widthMhz":40,"receivers":[{"radio":"am03","mhz":2412,"dbm":-61}]}
                {"timeUs":5,"type":1,"subtype":13,"retry":false,"length":10,"ra":"02:00:00:00:00:01",\
                "corrupt":true,"late":true,"receivers":[{"radio":"a\\"\\nb"}]}
                """);
    }

    @Test
    void jsonGivesWidthAndAggregate() throws IOException {
        var wide = new Modulation(Modulation.Phy.VHT, 7, 1, 80, 800, 0);
        try (var writer = FrameWriter.json(out)) {
            writer.write(new MergedFrame(5, ODD_ACK.header(), 10, wide, 0, ODD_ACK.receivers(), 9), FrameSink.NO_BODY);
        }
        assertThat(out.toString(StandardCharsets.UTF_8)).contains("\"widthMhz\":80,\"aggregate\":9,");
    }

    @Test
    void textIsOneLineAFrame() throws IOException {
        assertThat(written(FrameWriter.text(out)).replaceAll(" +", " ")).isEqualTo("""
                2026-05-28T20:26:40.017000Z qos-data 02:00:00:00:00:02 > 02:00:00:00:00:01 1500 B seq 17 \
                | am03 2412 MHz -61 dBm
                1970-01-01T00:00:00.000005Z ack - > 02:00:00:00:00:01 10 B corrupt late | a" b
                """);
    }

    @Test
    void aFlushHandsOnTheLinesSoFar() throws IOException {
        for (FrameWriter writer : List.of(FrameWriter.text(out), FrameWriter.json(out))) {
            out.reset();
            writer.write(ODD_ACK, FrameSink.NO_BODY);
            writer.flush();
            assertThat(out.toString(StandardCharsets.UTF_8)).hasLineCount(1).endsWith("\n");
        }
    }

    private String written(FrameWriter writer) throws IOException {
        try (writer) {
            writer.write(Samples.merged(17), FrameSink.NO_BODY);
            writer.write(ODD_ACK, FrameSink.NO_BODY);
        }
        return out.toString(StandardCharsets.UTF_8);
    }
}

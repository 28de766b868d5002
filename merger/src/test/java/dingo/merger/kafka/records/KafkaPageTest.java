package dingo.merger.kafka.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.error.Failure;
import dingo.proto.stream.MergedCodec;
import dingo.proto.stream.ReportCodec;
import dingo.testing.Samples;
import dingo.wifi.frame.Receiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The examples in docs/kafka.md are the golden bytes of version 1. */
class KafkaPageTest {
    private static final long RUN = 0x1111111111111111L;

    @Test
    void aFrameIsWrittenAndReadAsThePageShows() throws IOException {
        byte[] shown = bytes(block("frames"));
        var record = new FrameRecord(RUN, 7, Samples.merged(0));
        assertThat(record.toBytes(new MergedCodec())).isEqualTo(shown);
        assertThat(FrameRecord.read(Arrays.copyOf(shown, shown.length + 5), new MergedCodec()))
                .isEqualTo(record);
        for (int size = 0; size < shown.length; size++) {
            assertThat(FrameRecord.read(Arrays.copyOf(shown, size), new MergedCodec()))
                    .isNull();
        }
    }

    @Test
    void aFrameWithMoreReceiversThanADatagramHoldsIsStillOneRecord() {
        List<Receiver> receivers = IntStream.range(0, 500)
                .mapToObj(i -> new Receiver("am" + i, 2412, -60, -95))
                .toList();
        var record = new FrameRecord(RUN, 7, Samples.merged(0, receivers));
        assertThat(FrameRecord.read(record.toBytes(new MergedCodec()), new MergedCodec()))
                .isEqualTo(record);
    }

    @Test
    void everyKindOfReportRecordIsWrittenAndReadAsThePageShows() throws IOException {
        List<byte[]> shown = block("reports").lines().map(KafkaPageTest::bytes).toList();
        List<ReportRecord> records = shown.stream().map(ReportRecord::read).toList();
        assertThat(records.stream().map(ReportRecord::toBytes)).containsExactlyElementsOf(shown);
        assertThat(records.get(0)).isEqualTo(new ReportRecord.Tick(Samples.START_US));
        assertThat(records.get(2)).isEqualTo(new ReportRecord.Left(Samples.START_US, RUN));
        var reports = (ReportRecord.Reports) records.get(1);
        assertThat(reports.radio()).isEqualTo("am03");
        assertThat(reports.batch().first()).isEqualTo(7);
        assertThat(reports.batch().heardUs()).isEqualTo(Samples.START_US - 15_000);
        assertThat(ReportCodec.read(reports.batch())).containsExactly(Samples.report(0));
    }

    @Test
    void aNewerKindIsOnlyTimeAndANewerVersionIsRefusedByName() {
        assertThat(ReportRecord.read(bytes("6467 01 07 0000000000000009 ffff"))).isEqualTo(new ReportRecord.Tick(9));
        assertThatThrownBy(() -> ReportRecord.read(bytes("6467 02 00")))
                .isInstanceOf(Failure.class)
                .hasMessageContaining("version 2");
    }

    private static String block(String name) throws IOException {
        String page = Files.readString(Path.of("..", "docs", "kafka.md"));
        return Pattern.compile("```text " + name + "\\R(.*?)```", Pattern.DOTALL)
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replaceAll("\\s", ""));
    }
}

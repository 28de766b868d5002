package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dingo.testbed.shell.ChildProcess;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class BenchTest extends SystemTestBase {
    /** The cells of each row below the heading. */
    private List<List<String>> quickRows(String name) throws IOException, InterruptedException {
        ChildProcess bench = site.start("testbed", "bench", "--quick", name);
        assertThat(bench.awaitExit()).as("%s", bench.log()).isZero();
        return bench.output().stream()
                .filter(line -> line.startsWith("| "))
                .skip(2)
                .map(line -> List.of(line.substring(2, line.length() - 2).split(" \\| ")))
                .toList();
    }

    private static double number(String cell) {
        return Double.parseDouble(cell.replace(",", "").replaceFirst("%.*", ""));
    }

    @Test
    void everyCoreIsMeasured() throws Exception {
        assertThat(quickRows("cores"))
                .extracting(row -> row.get(0))
                .containsExactly("captureReader", "mergeCore", "reportCodec", "sealedLink");
    }

    @Test
    void theMergedTracesHoldWhatWasOnAir() throws Exception {
        List<String> row = quickRows("merge").get(1);
        assertThat(number(row.get(0))).isBetween(20_000.0, 21_000.0);
        assertThat(number(row.get(2))).isCloseTo(number(row.get(1)), withinPercentage(0.1));
    }

    @Test
    void theDaemonTakesEveryReportAndItsSubscriberEveryFrame() throws Exception {
        List<String> row = quickRows("daemon").get(0);
        assertThat(number(row.get(2))).isGreaterThan(25_000).isEqualTo(3 * number(row.get(4)));
        assertThat(row.get(3)).as("lost").isEqualTo("0");
        assertThat(row.get(6)).as("missed").isEqualTo("0");
        assertThat(number(row.get(5))).isCloseTo(number(row.get(4)), withinPercentage(0.1));
    }

    @Test
    @Tag("lab")
    void aWorkerTakesEveryReportLiveAndAgainFromItsBacklog() throws Exception {
        List<List<String>> rows = quickRows("kafka");
        List<String> live = rows.get(1);
        assertThat(live.get(3)).as("lost").isEqualTo("0");
        assertThat(number(live.get(5))).isCloseTo(number(live.get(4)), withinPercentage(0.1));
        assertThat(rows.get(4).subList(2, 6)).isEqualTo(live.subList(2, 6));
    }

    @Test
    void theSnifferDeliversEveryFrameInAtMost64BytesEach() throws Exception {
        List<String> row = quickRows("sniffer").get(0);
        assertThat(row.get(3)).as("lost").isEqualTo("0");
        assertThat(number(row.get(6))).isBetween(26.0, 64.0);
    }

    @Test
    void bothSchedulersPlanARealSurvey() throws Exception {
        List<String> row = quickRows("plan").get(0);
        assertThat(row.get(0)).isEqualTo("19");
        assertThat(number(row.get(2))).isPositive();
    }

    @Test
    void accuracyIsScoredForBothKindsOfRadio() throws Exception {
        assertThat(quickRows("accuracy")).hasSize(2).allSatisfy(row -> {
            assertThat(number(row.get(1))).isGreaterThan(1000);
            assertThat(number(row.get(2)) + number(row.get(3))).isLessThan(1);
        });
    }

    @Test
    void coverageGrowsToAllFramesInEveryOrder() throws Exception {
        assertThat(quickRows("rank"))
                .hasSize(3)
                .allSatisfy(row -> assertThat(
                                row.stream().skip(1).map(BenchTest::number).toList())
                        .isSorted()
                        .endsWith(100.0));
    }

    @Test
    void anUnknownNameIsAUsageErrorThatListsTheBenchmarks() throws Exception {
        ChildProcess bench = site.start("testbed", "bench", "speed");
        assertThat(bench.awaitExit()).isEqualTo(2);
        assertThat(bench.log()).singleElement().asString().contains("speed", "daemon");
    }
}

package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.testbed.shell.ChildProcess;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class DemoTest extends SystemTestBase {
    @Test
    void fiveSecondsEndInExactTotals() throws Exception {
        ChildProcess demo = site.start("testbed", "demo", "--seconds", 5, "--json");
        assertThat(demo.awaitExit()).isZero();
        assertExactTotals(demo);
        assertThat(demo.log()).noneMatch(line -> line.contains("INFO") || line.contains("ERROR"));
    }

    @Test
    void withNoLimitItPushesSchedulesUntilASignalAndStillFlushes() throws Exception {
        ChildProcess demo = site.start("testbed", "demo", "--json", "--seed", 2);
        demo.awaitOutput("(?s)plan 1: \\d+ radios.*overlap.*\\n +\\d+s .*\\n +\\d+s ");
        String address = demo.awaitOutput("live at http://(\\S+)/\\n").group(1);
        ChildProcess status = site.start("amcontroller", "status", "--http", address);
        assertThat(status.awaitExit()).isZero();
        assertThat(status.output()).filteredOn(line -> line.startsWith("am")).hasSize(19);
        demo.terminate();
        JsonNode totals = assertExactTotals(demo);
        assertThat(totals.get("plans").asInt()).isPositive();
        assertThat(totals.get("schedules").asInt()).isPositive();
    }

    private static JsonNode assertExactTotals(ChildProcess demo) throws IOException {
        List<String> lines = demo.output();
        JsonNode totals = new ObjectMapper().readTree(lines.get(lines.size() - 1));
        assertThat(totals.get("radios").asInt()).isEqualTo(19);
        assertThat(totals.get("copies")).as("%s", demo.log()).isEqualTo(totals.get("heardCopies"));
        // In these first seconds, radios that have not yet shared a reference frame repeat their ACKs, and the
        // machine's
        // speed decides for how long. MergeAccuracyTest holds the same start to a thousandth, on simulated time.
        assertThat(totals.get("frames").asLong() - totals.get("late").asLong())
                .isPositive()
                .isCloseTo(totals.get("heardFrames").asLong(), withinPercentage(1));
        return totals;
    }
}

package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class DrillTest extends SystemTestBase {
    @Test
    void realDaemonsRecoverFromEveryFaultByThemselves() throws Exception {
        Launched drill = launchers.start("testbed", "drill", "faults", "--json");
        try {
            assertThat(drill.awaitExit(Duration.ofMinutes(20)))
                    .as("%s %s", drill.output(), drill.log())
                    .isZero();
        } finally {
            // Only a signal that the drill can catch lets it end its daemons.
            drill.terminate();
        }
        assertThat(drill.output()).hasSize(11).allMatch(step -> step.contains("\"passed\":true"));
    }

    @Test
    void theOverloadBenchmarkAccountsForEveryReport() throws Exception {
        Launched bench = launchers.start("testbed", "bench", "overload", "--quick");
        assertThat(bench.awaitExit()).isZero();
        assertThat(String.join("\n", bench.output())).contains(" and 0 not accounted for", "unmarked: 0.");
    }
}

package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testbed.shell.ChildProcess;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("lab")
class DrillTest extends SystemTestBase {
    @Test
    void realDaemonsRecoverFromEveryFaultByThemselves() throws Exception {
        assertThat(runDrill("faults")).hasSize(11).allMatch(step -> step.contains("\"passed\":true"));
    }

    @Test
    void theOverloadBenchmarkAccountsForEveryReport() throws Exception {
        ChildProcess bench = site.start("testbed", "bench", "overload", "--quick");
        assertThat(bench.awaitExit()).isZero();
        assertThat(String.join("\n", bench.output())).contains(" and 0 not accounted for", "unmarked: 0.");
    }
}

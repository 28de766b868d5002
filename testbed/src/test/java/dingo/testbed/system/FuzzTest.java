package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testbed.shell.ChildProcess;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("lab")
class FuzzTest extends SystemTestBase {
    @Test
    void everyTargetRunsUnderJazzer() throws Exception {
        ChildProcess fuzz = site.start("fuzz", "--runs", 50, "--work", folder.resolve("fuzz"));
        int exit = fuzz.awaitExit();
        assertThat(fuzz.output()).hasSize(5).allMatch(line -> line.matches("[a-z]+: 50 executions, no findings"));
        assertThat(exit).isZero();
    }
}

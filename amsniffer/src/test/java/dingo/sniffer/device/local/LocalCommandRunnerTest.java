package dingo.sniffer.device.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.sniffer.device.driver.CommandRunner;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("system")
class LocalCommandRunnerTest {
    private final LocalCommandRunner machine = new LocalCommandRunner(Duration.ofMinutes(1));

    @Test
    void noShellReadsTheWords() throws Exception {
        assertThat(machine.run(List.of("echo", "$HOME; *"))).isEqualTo(new CommandRunner.Result(0, "$HOME; *\n"));
    }

    @Test
    void aMissingProgramIsAnAnswer() throws Exception {
        assertThat(machine.run(List.of("no-such-tuner")).exitCode()).isEqualTo(CommandRunner.NOT_FOUND);
    }

    @Test
    void longOutputIsCutAndDoesNotBlockTheProgram() throws Exception {
        CommandRunner.Result result = machine.run(List.of("seq", "200000"));
        assertThat(result.ok()).isTrue();
        assertThat(result.output().length()).isEqualTo(LocalCommandRunner.MAX_OUTPUT_BYTES);
    }

    @Test
    void aProgramThatHangsIsKilled() {
        assertThatThrownBy(() -> new LocalCommandRunner(Duration.ofMillis(50)).run(List.of("sleep", "600")))
                .hasMessageContaining("did not finish");
        assertThat(ProcessHandle.current()
                        .children()
                        .filter(child -> child.info().command().orElse("").endsWith("sleep")))
                .allSatisfy(child -> assertThat(child.onExit()).succeedsWithin(Duration.ofMinutes(1)));
    }
}

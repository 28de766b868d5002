package dingo.sniffer.shell.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.sniffer.shell.driver.Commands;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("system")
class LocalCommandsTest {
    private final LocalCommands machine = new LocalCommands(Duration.ofMinutes(1));

    @Test
    void noShellReadsTheWords() throws Exception {
        assertThat(machine.run(List.of("echo", "$HOME; *"))).isEqualTo(new Commands.Result(0, "$HOME; *\n"));
    }

    @Test
    void aMissingProgramIsAnAnswer() throws Exception {
        assertThat(machine.run(List.of("no-such-tuner")).exitCode()).isEqualTo(Commands.NOT_FOUND);
    }

    @Test
    void longOutputIsCutAndDoesNotBlockTheProgram() throws Exception {
        Commands.Result result = machine.run(List.of("seq", "200000"));
        assertThat(result.ok()).isTrue();
        assertThat(result.output().length()).isEqualTo(LocalCommands.MAX_OUTPUT_BYTES);
    }

    @Test
    void aProgramThatHangsIsKilled() {
        assertThatThrownBy(() -> new LocalCommands(Duration.ofMillis(50)).run(List.of("sleep", "600")))
                .hasMessageContaining("did not finish");
        assertThat(ProcessHandle.current()
                        .children()
                        .filter(child -> child.info().command().orElse("").endsWith("sleep")))
                .allSatisfy(child -> assertThat(child.onExit()).succeedsWithin(Duration.ofMinutes(1)));
    }
}

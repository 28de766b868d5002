package dingo.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.runtime.cli.Cli;
import dingo.runtime.cli.ConfiguredCommand;
import dingo.sniffer.cli.SnifferCommand;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.OptionSpec;

/** Reads the configuration files of release 0.1.0, which are never changed. No daemon is started. */
class Version1ConfigurationTest {
    private static final Path KEPT = Path.of("src/test/resources/compatibility/1");

    @Test
    void theMergersFileIsReadWhole() {
        assertThat(read(dingo.merger.cli.ServeCommand::new, "merger.toml", ""))
                .singleElement()
                .satisfies(run -> assertThat(run)
                        .hasSize(10)
                        .containsEntry("--hold", Duration.ofSeconds(2))
                        .containsEntry("--rotate-size", 500_000_000L)
                        .containsEntry("--key-file", KEPT.resolve("site.key")));
    }

    @Test
    void theControllersFileIsReadWhole() {
        assertThat(read(dingo.controller.cli.ServeCommand::new, "amcontroller.toml", ""))
                .singleElement()
                .satisfies(run -> assertThat(run)
                        .hasSize(21)
                        .containsEntry("--retention", Duration.ofDays(30))
                        .containsEntry("--seed", 7L));
    }

    @Test
    void theSniffersFileIsReadWhole() {
        List<Map<String, Object>> runs = read(SnifferCommand::new, "amsniffer.toml", "radio");
        assertThat(runs)
                .map(run -> run.get("--id") + " " + run.size())
                .containsExactlyInAnyOrder("hall 15", "lab 14", "replay 9");
    }

    private static List<Map<String, Object>> read(Supplier<Object> command, String file, String table) {
        var runs = new CopyOnWriteArrayList<Map<String, Object>>();
        var configured = new ConfiguredCommand(
                () -> Cli.commandLine(command.get()).setExecutionStrategy(parsed -> {
                    var values = new HashMap<String, Object>();
                    for (OptionSpec option : parsed.matchedOptions()) {
                        values.put(option.longestName(), option.getValue());
                    }
                    values.remove("--config");
                    runs.add(values);
                    return 0;
                }),
                table);
        assertThat(configured.execute("--config", KEPT.resolve(file).toString()))
                .isZero();
        return runs;
    }
}

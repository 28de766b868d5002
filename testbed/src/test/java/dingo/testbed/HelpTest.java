package dingo.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.runtime.cli.Cli;
import dingo.sniffer.cli.SnifferCommand;
import dingo.testbed.cli.TestbedCommand;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class HelpTest {
    private static Stream<CommandLine> withSubcommands(CommandLine command) {
        return Stream.concat(
                Stream.of(command), command.getSubcommands().values().stream().flatMap(HelpTest::withSubcommands));
    }

    @Test
    void everyCommandHasHelpWithExamplesAndAVersion() {
        List<CommandLine> all = Stream.of(
                        new SnifferCommand(),
                        new dingo.merger.cli.ServeCommand(),
                        new dingo.controller.cli.ServeCommand(),
                        new TestbedCommand())
                .map(Cli::commandLine)
                .flatMap(HelpTest::withSubcommands)
                .toList();
        assertThat(all)
                .hasSizeGreaterThan(20)
                .filteredOn(command -> !command.getUsageMessage().matches("(?s).*--version.*Example.*"))
                .extracting(command -> command.getCommandSpec().qualifiedName())
                .isEmpty();
    }
}

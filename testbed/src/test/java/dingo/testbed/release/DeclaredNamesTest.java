package dingo.testbed.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.proto.metrics.Metric;
import dingo.runtime.cli.Cli;
import dingo.runtime.cli.ConfiguredCommand;
import dingo.runtime.core.Counters;
import dingo.sniffer.cli.SnifferCommand;
import dingo.sniffer.counters.SnifferCounter;
import dingo.testbed.cli.TestbedCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** What the release declared is still declared. {@link ServedNamesTest} checks what only a running site shows. */
class DeclaredNamesTest {
    @Test
    void theJavaApiAndTheMainClassesKeepTheirSignatures() throws Exception {
        PinnedNames pinned = PinnedNames.read("java.txt");
        var declared = new HashSet<String>();
        for (String line : pinned.names()) {
            if (line.matches("(class|interface) .*")) {
                declared.addAll(DeclaredNames.ofClass(Class.forName(line.split(" ")[1])));
            }
        }
        pinned.assertAllIn(declared);
    }

    @Test
    void everyCommandKeepsItsFlagsAndArguments() throws IOException {
        var declared = new HashSet<>(DeclaredNames.ofCommand(Cli.commandLine(new TestbedCommand())));
        for (Object daemon : List.of(
                new SnifferCommand(), new dingo.merger.cli.ServeCommand(), new dingo.controller.cli.ServeCommand())) {
            CommandLine line = Cli.commandLine(daemon).setOut(new PrintWriter(Writer.nullWriter()));
            // A daemon gains --config only as it is run.
            assertThat(new ConfiguredCommand(() -> line, "").execute("--version"))
                    .isZero();
            declared.addAll(DeclaredNames.ofCommand(line));
        }
        PinnedNames.read("commands.txt").assertAllIn(declared);
    }

    /** These are keys in JSON and labels in Prometheus, but each appears only when its event has happened. */
    @Test
    void networkMetricsAndSnifferCountersKeepTheirNames() throws IOException {
        var declared = new HashSet<String>();
        for (Metric metric : Metric.values()) declared.add("metric " + metric.word());
        new Counters<>(SnifferCounter.class).forEach((name, count) -> declared.add("sniffer counter " + name));
        PinnedNames.read("measures.txt").assertAllIn(declared);
    }

    @Test
    void anAdditionPassesAndARemovalIsNamed() {
        var pinned = new PinnedNames("commands.txt", List.of("merger", "merger --hold VALUE"));
        pinned.assertAllIn(Set.of("merger", "merger --hold VALUE", "merger --new"));
        assertThatThrownBy(() -> pinned.assertAllIn(Set.of("merger", "merger --hold")))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("merger --hold VALUE");
    }
}

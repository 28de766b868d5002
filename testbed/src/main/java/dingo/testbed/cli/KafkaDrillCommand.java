package dingo.testbed.cli;

import ch.qos.logback.classic.Level;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dingo.error.Failure;
import dingo.testbed.drill.shell.KafkaDrill;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the drill with a real broker. */
@Command(
        name = "kafka",
        description =
                "Kills one of two workers on a real broker on loopback, and compares their output with a single merger's.",
        footer = {"%nExamples:", "  testbed drill kafka", "  testbed drill kafka --json"})
@SuppressWarnings("NullAway.Init") // picocli sets the field.
final class KafkaDrillCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        TestbedCommand.logFrom(Level.ERROR);
        KafkaDrill.Result result = KafkaDrill.run(spec.commandLine().getErr()::println);
        ObjectNode figures = new ObjectMapper().valueToTree(result);
        spec.commandLine()
                .getOut()
                .println(
                        json
                                ? figures.toString()
                                : figures.properties().stream()
                                        .map(figure -> figure.getKey() + " " + figure.getValue())
                                        .collect(Collectors.joining(", ")));
        if (!result.agrees()) throw new Failure("the workers' output differs from the single merger's");
        if (!result.matchesTheAir()) {
            throw new Failure("the unmarked frames are not within a thousandth of those on air");
        }
        return 0;
    }
}

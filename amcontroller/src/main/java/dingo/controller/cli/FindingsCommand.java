package dingo.controller.cli;

import dingo.controller.api.HistoryApi;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Lists stored findings. */
@Command(
        name = "findings",
        description = "Lists what the controller has found wrong, newest first.",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  amcontroller findings --since 2h",
            "  amcontroller findings --database history.db --kind deauth-flood --csv"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FindingsCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Option(names = "--kind", paramLabel = "NAME", description = "Only this kind, such as deauth-flood.")
    private String kind = "";

    @Mixin
    private ListOptions options;

    @Override
    public void run() {
        options.list(command, Map.of("kind", kind), HistoryApi::findings, Listing.FINDINGS);
    }
}

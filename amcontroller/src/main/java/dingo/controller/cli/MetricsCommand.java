package dingo.controller.cli;

import dingo.controller.api.HistoryApi;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Lists stored metrics. */
@Command(
        name = "metrics",
        description = "Lists what the controller has measured of each network, newest first.",
        sortOptions = false,
        footer = {"%nExample:", "  amcontroller metrics --bssid 02:00:00:00:00:01 --since 1d --limit 20000 --csv"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class MetricsCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Mixin
    private ListOptions options;

    @Override
    public void run() {
        options.list(command, Map.of(), HistoryApi::metrics, Listing.METRICS);
    }
}

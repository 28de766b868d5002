package dingo.controller.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dingo.runtime.text.Text;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Says whether a running controller's site works. */
@Command(
        name = "status",
        description = "Prints whether the site works, and the state of each radio, the unwell first.",
        sortOptions = false,
        footer = {"%nExamples:", "  amcontroller status", "  amcontroller status --json | jq -r .health"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class StatusCommand implements Runnable {
    private static final int RATE_SECONDS = 10;

    @Spec
    private CommandSpec command;

    @Option(names = "--json", description = "Print the API's answer as it is.")
    private boolean json;

    @Mixin
    private ApiClient api;

    @Override
    public void run() {
        Subcommands.refuseDaemonOptions(command);
        JsonNode status = api.get("status");
        if (json) {
            Subcommands.print(command, status);
            return;
        }
        print(
                "Site %s: %s",
                status.path("health").asText(), status.path("cause").asText());
        print(
                "Stream: %.0f unique frames/s of %.0f copies/s",
                rate(status.at("/stream/frames")), rate(status.at("/stream/copies")));
        print("Findings going on: %s (alerts: %s)", status.path("ongoingFindings"), status.path("ongoingAlerts"));
        for (JsonNode zone : status.path("zones")) {
            print("Zone %s: %s", zone.path("zone").asText(), plan(zone));
        }
        if (!status.path("radios").isEmpty()) printRadios(status.path("radios"));
    }

    private void printRadios(JsonNode radios) {
        String format =
                column(radios, "id") + column(radios, "zone") + column(radios, "state") + "%-9s%11s%10s%12s%9s  %s";
        print("");
        print(format, "RADIO", "ZONE", "STATE", "HEALTH", "CLOCK MS", "SWITCH MS", "CAPTURED", "LOST", "CAUSE");
        for (JsonNode radio : radios) {
            print(
                    format,
                    radio.path("id").asText(),
                    radio.path("zone").asText(),
                    radio.path("state").asText(),
                    radio.path("health").asText(),
                    millis(radio.path("clockOffsetUs")),
                    millis(radio.path("switchUs")),
                    radio.path("captured"),
                    radio.path("dropped")
                            .valueStream()
                            .mapToLong(JsonNode::asLong)
                            .sum(),
                    radio.path("cause").asText());
        }
    }

    private static String column(JsonNode rows, String key) {
        int widest = rows.valueStream()
                .mapToInt(row -> row.path(key).asText().length())
                .max()
                .orElse(0);
        return "%-" + (Math.max("RADIO".length(), widest) + 2) + "s";
    }

    private static String plan(JsonNode zone) {
        if (!zone.has("cycleMs")) return "no plan";
        return "neighbour pairs " + zone.path("pairs") + ", cycle " + zone.path("cycleMs") + " ms, overlap "
                + zone.path("overlapBeforeMs") + " -> " + zone.path("overlapAfterMs") + " ms";
    }

    private static double rate(JsonNode seconds) {
        return seconds.valueStream()
                .skip(Math.max(0, seconds.size() - RATE_SECONDS))
                .mapToLong(JsonNode::asLong)
                .average()
                .orElse(0);
    }

    private static String millis(JsonNode micros) {
        return micros.isNumber() ? String.format(Locale.ROOT, "%.1f", Math.round(micros.asLong() / 100.0) / 10.0) : "-";
    }

    @SuppressWarnings("AnnotateFormatMethod") // The table's format is built from its widths.
    private void print(String format, Object... values) {
        Subcommands.print(
                command,
                Text.printable(String.format(Locale.ROOT, format, values)).stripTrailing());
    }
}

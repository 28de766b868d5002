package dingo.controller.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dingo.controller.history.HistoryQuery;
import dingo.controller.history.HistoryReader;
import dingo.controller.history.shell.Database;
import dingo.error.Failure;
import dingo.runtime.shell.SystemTime;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** What the commands that list the history share: where to read, which rows, and in what form. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ListOptions {
    interface Query {
        JsonNode ask(HistoryReader reader, Map<String, String> filters, long wallUs);
    }

    @Option(
            names = "--since",
            paramLabel = "TIME",
            description = "An age or a time: 2h, 2026-05-01, 2026-05-01T09:00Z.")
    private String since = "";

    @Option(names = "--bssid", paramLabel = "ADDRESS", description = "Only this network.")
    private String bssid = "";

    @Option(
            names = "--limit",
            paramLabel = "N",
            description = "The newest N rows (default " + HistoryQuery.DEFAULT_LIMIT + ", at most "
                    + HistoryQuery.MAX_LIMIT + ").")
    private String limit = "";

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(names = "--csv", description = "Print CSV, for a spreadsheet.")
    private boolean csv;

    @Option(names = "--database", paramLabel = "FILE", description = "Read this file, and ask no controller.")
    private @Nullable Path file;

    @Mixin
    private ApiClient api;

    /** The command's name is also that of its route, and of the list in the answer. */
    void list(CommandSpec command, Map<String, String> ownFilters, Query query, Listing listing) {
        Subcommands.refuseDaemonOptions(command);
        var filters = new TreeMap<>(ownFilters);
        filters.putAll(Map.of("since", since, "bssid", bssid, "limit", limit));
        check(command, filters);
        JsonNode answer = fetch(command.name(), filters, query);
        JsonNode rows = answer.path(command.name());
        if (json) {
            Subcommands.print(command, answer);
            return;
        }
        if (csv || !rows.isEmpty()) {
            Subcommands.print(command, String.join("\n", csv ? listing.csv(rows) : listing.table(rows)));
        }
        PrintWriter err = command.commandLine().getErr();
        if (rows.isEmpty()) err.println("No " + command.name() + ".");
        if (answer.path("more").asBoolean()) {
            err.println("These are the newest " + rows.size() + "; there are more (see --limit).");
        }
    }

    private void check(CommandSpec command, Map<String, String> filters) {
        if (json && csv) throw new ParameterException(command.commandLine(), "give --json or --csv, not both");
        if (file != null && command.commandLine().getParseResult().hasMatchedOption("--http")) {
            throw new ParameterException(command.commandLine(), "give --database or --http, not both");
        }
        try {
            HistoryQuery.parse(filters, List.copyOf(filters.keySet()), 0);
        } catch (Failure e) {
            throw new ParameterException(command.commandLine(), Failure.reason(e));
        }
    }

    private JsonNode fetch(String route, Map<String, String> filters, Query query) {
        if (file == null) {
            return api.get(filters.entrySet().stream()
                    .map(filter -> filter.getKey() + "=" + ApiClient.escaped(filter.getValue()))
                    .collect(Collectors.joining("&", route + "?", "")));
        }
        try (var database = Database.read(file)) {
            return query.ask(database, filters, SystemTime.wallUs());
        }
    }
}

package dingo.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.controller.api.HistoryApi;
import dingo.controller.config.ControllerSettings;
import dingo.controller.core.Office;
import dingo.controller.diagnosis.Finding;
import dingo.controller.diagnosis.MetricSample;
import dingo.controller.history.shell.Database;
import dingo.controller.history.shell.HistoryStore;
import dingo.runtime.core.Micros;
import dingo.runtime.http.Router;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.HttpServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryCommandsTest {
    private static final String ONE = "02:00:00:00:00:0a";
    private static final String TWO = "02:00:00:00:00:0b";
    private static final long START_US = 1_780_000_000L * Micros.SECOND;

    private final Path file;

    HistoryCommandsTest(@TempDir Path folder) {
        file = folder.resolve("history.db");
        try (var history = HistoryStore.start(file, Duration.ofDays(7), () -> START_US)) {
            history.found(finding("congestion", ONE, "=1+1;@x", 0));
            history.found(finding("poor-link", TWO, "hall", 60));
            history.measured(new MetricSample(
                    START_US, "hall", ONE, "", 2412, 1, Map.of("signal", -71.5, "overhead", Double.NaN)));
        }
    }

    private static Finding finding(String kind, String bssid, String zone, int seconds) {
        return new Finding(
                kind,
                kind,
                false,
                zone,
                bssid,
                "",
                2412,
                START_US,
                START_US + seconds * Micros.SECOND,
                true,
                Map.of("loss", 0.25),
                List.of("a", "b"),
                "Move, \"now\".");
    }

    private static String run(String words, String... more) {
        return CommandResult.with(Stream.concat(Stream.of(words.split(" ", -1)), Stream.of(more))
                        .toArray(String[]::new))
                .text();
    }

    private String list(String words) {
        return run(words, "--database", file.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"--kind poor-link", "--bssid 02:00:00:00:00:0B", "--since 2026-05-28T20:27Z", "--limit 1"})
    void eachFilterNarrowsTheList(String filter) {
        assertThat(list("findings")).contains(ONE, TWO, "loss=0.25");
        assertThat(list("findings " + filter)).contains(TWO).doesNotContain(ONE);
    }

    @Test
    void csvKeepsFormulasAsTextAndNumbersAsNumbers() {
        assertThat(list("findings --csv")).contains(",\"'=1+1;'@x\",", ",\"Move, \"\"now\"\".\",0.25");
        assertThat(list("metrics --csv").lines())
                .containsExactly(
                        "time,zone,bssid,client,mhz,tier,signal",
                        "2026-05-28T20:26:40Z,hall," + ONE + ",,2412,1,-71.5");
    }

    @Test
    void theApiGivesWhatTheFileHolds() {
        var office = new Office(ControllerSettings.DEFAULT);
        try (var database = Database.read(file);
                var server = new HttpServer(
                        Addresses.parse("127.0.0.1:0"),
                        null,
                        HistoryApi.addTo(new Router(), office, database, () -> START_US))) {
            for (String words :
                    List.of("findings --json", "metrics --bssid " + ONE, "findings --since 2026-05-28T22:27+02:00")) {
                assertThat(run(words, "--http", Addresses.format(server.address())))
                        .contains("2412")
                        .isEqualTo(list(words));
            }
        }
    }

    @Test
    void badFiltersAreUsageErrorsAndAMissingFileIsNotCreated() {
        for (String words : List.of("--since yesterday", "--limit 0", "--bssid x", "--json --csv")) {
            assertThat(list("findings " + words)).startsWith("exit 2");
        }
        assertThat(list("findings --kind 'OR'1'='1")).isEqualTo("No findings.");
        assertThat(run("metrics", "--database", file + "2"))
                .startsWith("exit 1")
                .contains("no such file");
        assertThat(Path.of(file + "2")).doesNotExist();
    }
}

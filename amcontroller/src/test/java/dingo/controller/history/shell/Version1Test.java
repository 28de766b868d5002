package dingo.controller.history.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.controller.diagnosis.Criterion;
import dingo.controller.diagnosis.Finding;
import dingo.controller.diagnosis.MetricSample;
import dingo.controller.history.HistoryQuery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads what release 0.1.0 wrote. The file is never made again: if this fails, the code is wrong. */
class Version1Test {
    static final List<Finding> FINDINGS = List.of(
            new Finding(
                    "b",
                    "deauth-flood",
                    true,
                    "east",
                    "02:00:00:00:00:01",
                    "02:00:00:00:00:02",
                    5180,
                    30,
                    40,
                    false,
                    Map.of("deauths", 90.0),
                    List.of("b\u00fcro"),
                    "Find it."),
            new Finding(
                    "a",
                    "congestion",
                    false,
                    "default",
                    "02:00:00:00:00:01",
                    "",
                    2412,
                    10,
                    20,
                    false,
                    Map.of("loss", 0.25),
                    List.of("am01", "am02"),
                    "Move."));
    static final List<MetricSample> READINGS = List.of(
            new MetricSample(20, "default", "02:00:00:00:00:01", "02:00:00:00:00:02", 2412, 2, Map.of("loss", 12.0)),
            new MetricSample(10, "default", "02:00:00:00:00:01", "", 2412, 1, Map.of("airtime", 71.5)));

    private final Path file;

    Version1Test(@TempDir Path folder) throws IOException {
        file = Files.copy(Path.of("src/test/resources/compatibility/1/history.db"), folder.resolve("history.db"));
    }

    @Test
    void theDatabaseGivesEveryRow() {
        var all = new HistoryQuery(Long.MIN_VALUE, "", "", 100);
        try (var database = Database.open(file, false, Schema.STEPS)) {
            assertThat(database.findings(all)).isEqualTo(FINDINGS);
            assertThat(database.samples(all)).isEqualTo(READINGS);
        }
    }

    @Test
    void aReaderGivesEveryFindingAndLeavesTheFileAsItWas() throws IOException {
        byte[] before = Files.readAllBytes(file);
        try (var database = Database.read(file)) {
            assertThat(database.findings(new HistoryQuery(Long.MIN_VALUE, "", "", 100)))
                    .isEqualTo(FINDINGS);
        }
        assertThat(file).hasBinaryContent(before);
    }

    @Test
    void theUpgradedDatabaseKeepsAnExplanation() throws SQLException {
        var criteria = List.of(new Criterion("loss", 67, "%", ">", 50));
        var finding = new Finding(
                "c",
                "poor-link",
                false,
                "east",
                "02:00:00:00:00:01",
                "",
                2412,
                50,
                60,
                false,
                Map.of(),
                List.of(),
                "Move.",
                "It retries.",
                criteria,
                "wlan",
                List.of("02:00:00:00:00:03"));
        try (var database = Database.open(file, false, Schema.STEPS)) {
            database.write(List.of(finding), List.of());
            assertThat(database.findings(new HistoryQuery(50, "", "", 100))).containsExactly(finding);
        }
    }

    @Test
    void aNewerDatabaseIsRefusedByReaderAndWriterAndLeftAsItWas() throws Exception {
        try (var database = Database.open(file, false, Schema.STEPS)) {
            database.run("PRAGMA user_version = 99");
        }
        byte[] before = Files.readAllBytes(file);
        assertThatThrownBy(() -> Database.read(file)).hasMessageContaining("newer amcontroller (schema 99");
        assertThatThrownBy(() -> Database.open(file, false, Schema.STEPS))
                .hasMessageContaining("newer amcontroller (schema 99");
        assertThat(file).hasBinaryContent(before);
    }
}

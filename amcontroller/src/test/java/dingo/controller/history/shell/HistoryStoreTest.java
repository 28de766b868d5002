package dingo.controller.history.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.controller.diagnosis.Finding;
import dingo.controller.diagnosis.MetricSample;
import dingo.controller.history.HistoryQuery;
import dingo.runtime.core.Micros;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryStoreTest {
    private static final String BSSID = "02:00:00:00:00:01";
    private static final HistoryQuery ALL = new HistoryQuery(Long.MIN_VALUE, "", "", 1_000_000);

    private final Path file;
    private final List<String> warnings = new ArrayList<>();
    private final Database database;
    private final HistoryStore history;
    private long nowUs;

    HistoryStoreTest(@TempDir Path folder) {
        file = folder.resolve("my history?mode=ro#é.db");
        database = Database.open(file, false, Schema.STEPS);
        history = new HistoryStore(database, Duration.ofSeconds(100), 1 << 20, () -> nowUs, warnings::add);
    }

    @AfterEach
    void close() {
        history.close();
    }

    private static Finding finding(String id, long endUs, boolean ongoing) {
        return new Finding(
                id,
                "congestion",
                false,
                "z'); --",
                BSSID,
                "",
                2412,
                1,
                endUs,
                ongoing,
                Map.of("loss", 0.25),
                List.of("a", "b"),
                "Move.");
    }

    private static MetricSample sample(long timeUs) {
        return new MetricSample(timeUs, "z", BSSID, "", 2412, 1, Map.of("airtime", 0.5));
    }

    private void measure(int rows) {
        for (int i = 1; i <= rows; i++) history.measured(sample(i));
    }

    @Test
    void aFindingThatGrowsStaysOneRow() {
        history.found(finding("a", 5, true));
        history.flush();
        history.found(finding("a", 9, false));
        history.flush();
        assertThat(database.findings(ALL)).containsExactly(finding("a", 9, false));
    }

    @Test
    void filesLeftByACrashKeepTheirRowsAndOpenFindingsEndWhenLastSeen() throws Exception {
        history.found(finding("a", 5, true));
        measure(1);
        history.flush();
        Path copy = Files.copy(file, file.resolveSibling("copy"));
        Files.copy(Path.of(file + "-wal"), file.resolveSibling("copy-wal"));
        try (var restarted = Database.open(copy, false, Schema.STEPS)) {
            assertThat(restarted.findings(ALL)).containsExactly(finding("a", 5, false));
            assertThat(restarted.samples(ALL)).containsExactly(sample(1));
        }
    }

    @Test
    void rowsLastExactlyAsLongAsTheRetention() {
        measure(2000);
        history.found(finding("old", 1999, false));
        history.found(finding("kept", 2000, false));
        history.flush();
        nowUs = 100 * Micros.SECOND + 2000;
        history.flush();
        assertThat(database.samples(ALL)).containsExactly(sample(2000));
        assertThat(database.findings(ALL)).extracting(Finding::id).containsExactly("kept");
    }

    @Test
    void aFullQueueDropsAndAFullDatabaseGivesUpItsOldestSamplesBeforeAnyFinding() {
        history.found(finding("a", 0, false));
        measure(HistoryStore.MAX_WAITING_SAMPLES + 3);
        history.flush();
        history.flush();
        assertThat(history.counters().get(HistoryCounter.READINGS_DROPPED_QUEUE_FULL))
                .isEqualTo(3);
        assertThat(database.samples(ALL))
                .hasSizeBetween(1000, 20_000)
                .startsWith(sample(HistoryStore.MAX_WAITING_SAMPLES));
        assertThat(database.findings(ALL)).hasSize(1);
    }

    @Test
    void aFullDiskIsReportedOnceAndFindingsWaitForRoom() throws Exception {
        database.run("PRAGMA max_page_count = 1");
        history.found(finding("a", 5, false));
        for (int i = 0; i < 3; i++) {
            measure(1000);
            history.flush();
        }
        assertThat(warnings).singleElement().asString().contains("disk is full");
        assertThat(history.counters().get(HistoryCounter.READINGS_DROPPED_WRITE_FAILED))
                .isEqualTo(3000);
        database.run("PRAGMA max_page_count = 100000");
        history.flush();
        assertThat(database.findings(ALL)).hasSize(1);
    }

    @Test
    void anOlderSchemaIsUpgradedWithItsRowsAndANewerOneRefused() {
        measure(1);
        history.flush();
        var newer = new ArrayList<>(Schema.STEPS);
        newer.add("ALTER TABLE readings ADD COLUMN note TEXT");
        try (var upgraded = Database.open(file, false, newer)) {
            assertThat(upgraded.samples(ALL)).containsExactly(sample(1));
        }
        assertThatThrownBy(() -> Database.open(file, false, Schema.STEPS)).hasMessageContaining("newer amcontroller");
    }

    @Test
    void otherFilesAreRefusedAndLeftAsTheyWere() throws Exception {
        Path foreign = file.resolveSibling("other.db");
        try (var connection = DriverManager.getConnection("jdbc:sqlite:" + foreign)) {
            Schema.run(connection, "CREATE TABLE recipes (name)");
        }
        for (Path other : List.of(foreign, Files.writeString(file.resolveSibling("notes.txt"), "Buy antennas.\n"))) {
            byte[] before = Files.readAllBytes(other);
            assertThatThrownBy(() -> Database.open(other, false, Schema.STEPS))
                    .hasMessage(other + " is not an amcontroller database");
            assertThat(other).hasBinaryContent(before);
        }
    }
}

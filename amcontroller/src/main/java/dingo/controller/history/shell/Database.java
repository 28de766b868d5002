package dingo.controller.history.shell;

import dingo.controller.diagnosis.Finding;
import dingo.controller.diagnosis.MetricSample;
import dingo.controller.history.HistoryQuery;
import dingo.controller.history.HistoryReader;
import dingo.error.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/** One connection to the history's database. Threads take turns at it. */
public final class Database implements HistoryReader, AutoCloseable {
    private static final int DELETE_ROWS = 500;
    private static final int WAL_BYTES = 8 << 20;

    private interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Connection connection;
    private final String name;

    private Database(Connection connection, String name) {
        this.connection = connection;
        this.name = name;
    }

    /** A controller may be writing to it meanwhile. */
    public static Database read(Path file) {
        if (!Files.exists(file)) throw new Failure("cannot open " + file + ": no such file");
        return open(file, true, Schema.STEPS);
    }

    /** With no file, it lives in memory. */
    static Database open(@Nullable Path file, boolean readOnly, List<String> steps) {
        String name = file == null ? "the history in memory" : file.toString();
        if (file != null && Files.exists(file) && !Files.isRegularFile(file)) throw Schema.notOurs(name);
        var config = new SQLiteConfig();
        config.setReadOnly(readOnly);
        try {
            // As a URI, so that no part of a file's name is taken for an option.
            var database = new Database(
                    config.createConnection("jdbc:sqlite:" + (file == null ? ":memory:" : file.toUri())), name);
            try {
                database.prepare(readOnly, steps);
                return database;
            } catch (SQLException | Failure e) {
                database.connection.close();
                throw e;
            }
        } catch (SQLException e) {
            if (e.getErrorCode() == SQLiteErrorCode.SQLITE_NOTADB.code) throw Schema.notOurs(name);
            throw new Failure("cannot open " + name, e);
        }
    }

    private void prepare(boolean readOnly, List<String> steps) throws SQLException {
        int version = Schema.version(connection, name, steps.size());
        if (readOnly) {
            if (version == 0) throw Schema.notOurs(name);
            return;
        }
        run("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA journal_size_limit = " + WAL_BYTES);
        Schema.migrate(connection, version, steps);
        // Whoever was following these has gone, so they end when they were last seen.
        run("UPDATE findings SET ongoing = 0 WHERE ongoing");
    }

    String name() {
        return name;
    }

    synchronized void run(String sql) throws SQLException {
        Schema.run(connection, sql);
    }

    /** All or nothing. */
    synchronized void write(List<Finding> findings, List<MetricSample> samples) throws SQLException {
        run("BEGIN");
        try {
            insert(
                    "INSERT OR REPLACE INTO findings VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)",
                    findings.stream().map(Rows::of).toList());
            insert(
                    "INSERT INTO readings VALUES (?,?,?,?,?,?,?)",
                    samples.stream().map(Rows::of).toList());
            run("COMMIT");
        } catch (SQLException e) {
            try {
                run("ROLLBACK");
            } catch (SQLException alreadyRolledBack) {
                e.addSuppressed(alreadyRolledBack);
            }
            throw e;
        }
    }

    /** Deletes some of the rows from before this time, and returns how many. */
    synchronized int deleteBefore(long timeUs) throws SQLException {
        return deleteOldestSamples(timeUs) + deleteOldestFindings(timeUs);
    }

    /** Deletes some of the oldest rows if the data are over this size, findings last, and returns how many. */
    synchronized int deleteBeyond(long maxBytes) throws SQLException {
        long pages =
                Schema.number(connection, "PRAGMA page_count") - Schema.number(connection, "PRAGMA freelist_count");
        if (pages * Schema.number(connection, "PRAGMA page_size") <= maxBytes) return 0;
        int samples = deleteOldestSamples(Long.MAX_VALUE);
        return samples > 0 ? samples : deleteOldestFindings(Long.MAX_VALUE);
    }

    private int deleteOldestSamples(long beforeUs) throws SQLException {
        return delete(
                "DELETE FROM readings WHERE rowid IN (SELECT rowid FROM readings WHERE time_us < ? ORDER BY time_us LIMIT ?)",
                beforeUs);
    }

    private int deleteOldestFindings(long beforeUs) throws SQLException {
        return delete(
                "DELETE FROM findings WHERE rowid IN (SELECT rowid FROM findings WHERE end_us < ? ORDER BY end_us LIMIT ?)",
                beforeUs);
    }

    @Override
    public List<Finding> findings(HistoryQuery query) {
        return select(
                "SELECT * FROM findings WHERE end_us >= ? AND ? IN ('', kind) AND ? IN ('', bssid) ORDER BY end_us DESC LIMIT ?",
                List.of(query.sinceUs(), query.kind(), query.bssid(), query.limit()),
                Rows::finding);
    }

    @Override
    public List<MetricSample> samples(HistoryQuery query) {
        // Two statements, so that each can use its index.
        String bssid = query.bssid().isEmpty() ? "'' = ?" : "bssid = ?";
        return select(
                "SELECT * FROM readings WHERE time_us >= ? AND " + bssid + " ORDER BY time_us DESC LIMIT ?",
                List.of(query.sinceUs(), query.bssid(), query.limit()),
                Rows::sample);
    }

    private synchronized <T> List<T> select(String sql, List<Object> values, RowReader<T> reader) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, values);
            var rows = new ArrayList<T>();
            try (ResultSet result = statement.executeQuery()) {
                while (result.next()) rows.add(reader.read(result));
            }
            return rows;
        } catch (SQLException e) {
            throw new Failure("cannot read " + name, e);
        }
    }

    private void insert(String sql, List<List<Object>> rows) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (List<Object> row : rows) {
                bind(statement, row);
                statement.addBatch();
            }
            statement.executeBatch();
        }
    }

    private int delete(String sql, long beforeUs) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, List.of(beforeUs, DELETE_ROWS));
            return statement.executeUpdate();
        }
    }

    private static void bind(PreparedStatement statement, List<Object> values) throws SQLException {
        for (int i = 0; i < values.size(); i++) statement.setObject(i + 1, values.get(i));
    }

    @Override
    public synchronized void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw new Failure("cannot close " + name, e);
        }
    }
}

package dingo.controller.history.shell;

import dingo.error.Failure;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** The tables, and the way from each earlier version of them to the present one. */
final class Schema {
    /** "dngo", in the file's header. */
    private static final int APPLICATION_ID = 0x646e676f;

    /** Step n leads from version n to n + 1. A released step never changes: add another. */
    static final List<String> STEPS = List.of("""
            CREATE TABLE findings (
                id TEXT PRIMARY KEY, kind TEXT NOT NULL, alert INTEGER NOT NULL, zone TEXT NOT NULL,
                bssid TEXT NOT NULL, client TEXT NOT NULL, mhz INTEGER NOT NULL, start_us INTEGER NOT NULL,
                end_us INTEGER NOT NULL, ongoing INTEGER NOT NULL, evidence TEXT NOT NULL, radios TEXT NOT NULL,
                remedy TEXT NOT NULL);
            CREATE INDEX findings_by_time ON findings (end_us);
            CREATE TABLE readings (
                time_us INTEGER NOT NULL, zone TEXT NOT NULL, bssid TEXT NOT NULL, client TEXT NOT NULL,
                mhz INTEGER NOT NULL, tier INTEGER NOT NULL, metrics TEXT NOT NULL);
            CREATE INDEX readings_by_time ON readings (time_us);
            CREATE INDEX readings_by_bssid ON readings (bssid, time_us);
            """, """
            ALTER TABLE findings ADD COLUMN explanation TEXT NOT NULL DEFAULT '';
            ALTER TABLE findings ADD COLUMN criteria TEXT NOT NULL DEFAULT '[]';
            ALTER TABLE findings ADD COLUMN display_filter TEXT NOT NULL DEFAULT '';
            ALTER TABLE findings ADD COLUMN other_bssids TEXT NOT NULL DEFAULT '[]';
            """);

    private Schema() {}

    /** 0 for an empty database. Refuses another program's and a newer one, having changed nothing. */
    static int version(Connection connection, String name, int newest) throws SQLException {
        long owner = number(connection, "PRAGMA application_id");
        long version = number(connection, "PRAGMA user_version");
        if (owner == 0 && version == 0 && number(connection, "SELECT count(*) FROM sqlite_master") == 0) return 0;
        if (owner != APPLICATION_ID || version < 1) throw notOurs(name);
        if (version > newest) {
            throw new Failure(name + " was written by a newer amcontroller (schema " + version + "; this one knows "
                    + newest + "); upgrade, or name another file");
        }
        return (int) version;
    }

    static Failure notOurs(String name) {
        return new Failure(name + " is not an amcontroller database");
    }

    /** All steps or none: a failure leaves the transaction open, and closing the connection undoes it. */
    static void migrate(Connection connection, int from, List<String> steps) throws SQLException {
        if (from == steps.size()) return;
        run(connection, "BEGIN IMMEDIATE");
        for (String step : steps.subList(from, steps.size())) run(connection, step);
        run(connection, "PRAGMA application_id = " + APPLICATION_ID + "; PRAGMA user_version = " + steps.size());
        run(connection, "COMMIT");
    }

    static void run(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        }
    }

    static long number(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            return result.next() ? result.getLong(1) : 0;
        }
    }
}

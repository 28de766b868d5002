package dingo.wifi.capture;

import dingo.error.Failure;
import dingo.wifi.radioheader.LinkTypes;
import dingo.wifi.radioheader.RadiotapPrefix;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Kismet log: an SQLite database with a row for each packet. Each data source is an interface. */
final class KismetFormat extends CaptureFormat implements Closeable {
    private static final List<String> NEEDED_COLUMNS = List.of("ts_sec", "ts_usec", "datasource", "dlt", "packet");
    private static final int SQLITE_CORRUPT = 11;

    private record Source(String uuid, int linkType) {}

    private final Connection connection;
    private final ResultSet rows;
    private final Map<String, String> sourceNames = new HashMap<>();
    private final Map<Source, Integer> indexes = new HashMap<>();
    private long packetBytesRead;

    KismetFormat(Path file, String name) throws IOException {
        try {
            connection = DriverManager.getConnection(url(file));
        } catch (SQLException e) {
            throw explain(e);
        }
        boolean opened = false;
        try {
            rows = selectPackets(name);
            opened = true;
        } catch (SQLException e) {
            throw explain(e);
        } finally {
            if (!opened) close();
        }
    }

    @Override
    Step step() throws IOException {
        try {
            if (!rows.next()) return Step.END;
            int size = rows.getInt(1);
            if (size > MAX_RECORD_BYTES) throw tooLarge("record", size, MAX_RECORD_BYTES);
            if (size == 0) return Step.OTHER;
            data = rows.getBytes(2);
            dataAt = 0;
            capturedLength = data.length;
            packetBytesRead += capturedLength;
            timeUs = rows.getLong(3) * 1_000_000 + rows.getLong(4);
            originalLength = Math.max(capturedLength, rows.getInt(7));
            corrupt = rows.getInt(8) != 0;
            int linkType = rows.getInt(6);
            if (linkType == LinkTypes.BARE) {
                int mhz = (int) (rows.getLong(9) / 1000);
                linkType = prepend(new RadiotapPrefix(0, 0, mhz, rows.getInt(10), 0, corrupt));
            }
            interfaceIndex = indexOf(new Source(Objects.requireNonNullElse(rows.getString(5), ""), linkType));
            return Step.PACKET;
        } catch (SQLException e) {
            throw explain(e);
        }
    }

    @Override
    boolean mayGainInterfaces() {
        return true;
    }

    long packetBytesRead() {
        return packetBytesRead;
    }

    @Override
    public void close() throws IOException {
        try {
            connection.close();
        } catch (SQLException e) {
            throw explain(e);
        }
    }

    /** "Immutable" takes no lock, which would stall a running Kismet, but is blind to a write-ahead log. */
    private static String url(Path file) throws IOException {
        URI uri = file.toRealPath().toUri();
        return "jdbc:sqlite:" + uri + "?mode=ro"
                + (Files.exists(Path.of(URI.create(uri + "-wal"))) ? "" : "&immutable=1");
    }

    private ResultSet selectPackets(String name) throws SQLException {
        Statement statement = connection.createStatement();
        // Without this, SQLite refuses the whole of a file that is cut short.
        statement.execute("PRAGMA writable_schema = ON");
        statement.execute("PRAGMA cache_size = 16");
        Set<String> columns = columns(statement, "packets");
        if (!columns.containsAll(NEEDED_COLUMNS)) throw new Failure(name + " is an SQLite database, but no Kismet log");
        if (columns(statement, "datasources").containsAll(List.of("uuid", "name"))) readSourceNames(statement);
        String optional = Stream.of("packet_full_len", "error", "frequency", "signal")
                .map(column -> columns.contains(column) ? column : "0")
                .collect(Collectors.joining(", "));
        return statement.executeQuery("SELECT length(packet), iif(length(packet) <= " + MAX_RECORD_BYTES
                + ", packet, NULL), ts_sec, ts_usec, substr(datasource, 1, 64), dlt, " + optional
                + " FROM packets ORDER BY rowid");
    }

    /** Only stored columns count: a view or a computed column could run without end. */
    private static Set<String> columns(Statement statement, String table) throws SQLException {
        var names = new HashSet<String>();
        try (ResultSet found = statement.executeQuery("SELECT c.name FROM sqlite_master t, pragma_table_info(t.name) c"
                + " WHERE t.type = 'table' AND t.rootpage > 0 AND t.name = '" + table + "'")) {
            while (found.next()) names.add(found.getString(1));
        }
        return names;
    }

    private void readSourceNames(Statement statement) throws SQLException {
        try (ResultSet found = statement.executeQuery("SELECT substr(uuid, 1, 64), substr(name, 1, 64)"
                + " FROM datasources WHERE name <> '' LIMIT " + MAX_INTERFACES)) {
            while (found.next()) sourceNames.put(found.getString(1), found.getString(2));
        } catch (SQLException e) {
            // The packets of a damaged log are still of use, under their sources' UUIDs.
            if (e.getErrorCode() != SQLITE_CORRUPT) throw e;
        }
    }

    private int indexOf(Source source) throws IOException {
        Integer known = indexes.get(source);
        if (known != null) return known;
        int index = nextInterfaceIndex();
        String name = sourceNames.getOrDefault(source.uuid(), source.uuid());
        interfaces.add(new CaptureInterface(index, source.linkType(), name, name));
        indexes.put(source, index);
        return index;
    }

    private static IOException explain(SQLException cause) {
        return new IOException(
                cause.getErrorCode() == SQLITE_CORRUPT ? "its database is cut short or broken" : cause.getMessage(),
                cause);
    }
}

package dingo.testbed.drill.shell;

import dingo.proto.link.KeyRing;
import dingo.proto.run.Failure;
import dingo.proto.shell.Addresses;
import dingo.testbed.shell.Await;
import dingo.testbed.shell.Child;
import dingo.testbed.shell.Commands;
import dingo.testbed.shell.Tap;
import dingo.testbed.shell.TempFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** The drill's daemons, links, subscriber and folder. Closing it ends and removes them, as the JVM's end does. */
final class Rig implements AutoCloseable {

    private static final String ANY_PORT = "127.0.0.1:0";

    /** One run of a sniffer. */
    record Radio(int run, Child daemon) {
        int captured() {
            return daemon.logged("Captured (\\d+) frames")
                    .map(found -> Integer.parseInt(found.group(1)))
                    .orElse(0);
        }
    }

    final LossyLink toMerger = new LossyLink();
    final LossyLink toController = new LossyLink();
    final Seen streamed = new Seen();
    private final TempFolder folder = TempFolder.create("dingo-drill");
    private final Path database = folder.path().resolve("history.db");
    private final Tap subscriber;
    private final List<Child> started = new ArrayList<>();

    Rig() throws IOException {
        subscriber = new Tap(toMerger.newDoor(), KeyRing.NONE, "", (frame, nowUs) -> streamed.add(frame));
    }

    Child startMerger() throws IOException, InterruptedException {
        return startServer("merger", toMerger, "--write", folder.path().resolve("air.pcapng"));
    }

    Child startController() throws IOException, InterruptedException {
        String merger = Addresses.format(toMerger.newDoor());
        return startServer("amcontroller", toController, "--merger", merger, "--database", database, "--period", "2s");
    }

    Radio startSniffer(String name) throws IOException, InterruptedException {
        int run = started.size() + 1;
        List<?> arguments =
                List.of(name, run, Addresses.format(toMerger.newDoor()), Addresses.format(toController.newDoor()));
        var radio = new Radio(run, start(Commands.java("amsniffer", NumberedSniffer.class, arguments)));
        Await.until(name + " captures", () -> radio.captured() > 0);
        return radio;
    }

    Seen recorded() throws IOException {
        return Seen.recordedIn(folder.path());
    }

    long databaseRows() {
        return Long.parseLong(query("SELECT count(*) FROM readings"));
    }

    String query(String sql) {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + database.toUri() + "?mode=ro");
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            return rows.next() ? rows.getString(1) : "";
        } catch (SQLException e) {
            throw new Failure("cannot read the database", e);
        }
    }

    @Override
    public void close() {
        subscriber.close();
        toMerger.close();
        toController.close();
        started.forEach(Child::close);
        folder.close();
    }

    private Child startServer(String program, LossyLink link, Object... flags)
            throws IOException, InterruptedException {
        var arguments = new ArrayList<Object>(List.of("--listen", ANY_PORT, "--http", ANY_PORT));
        arguments.addAll(List.of(flags));
        Child daemon = start(Commands.script(program, arguments));
        link.pointAt(daemon.address());
        return daemon;
    }

    private Child start(List<String> command) throws IOException {
        Child daemon = Child.start(command);
        started.add(daemon);
        return daemon;
    }
}

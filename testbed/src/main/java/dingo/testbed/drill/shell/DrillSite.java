package dingo.testbed.drill.shell;

import dingo.error.Failure;
import dingo.proto.link.KeyRing;
import dingo.runtime.shell.Addresses;
import dingo.testbed.shell.Await;
import dingo.testbed.shell.BackgroundSubscriber;
import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.CommandLines;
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
final class DrillSite implements AutoCloseable {

    private static final String ANY_PORT = "127.0.0.1:0";

    /** One run of a sniffer. */
    record Radio(int run, ChildProcess daemon) {
        int captured() {
            return daemon.logged("Captured (\\d+) frames")
                    .map(found -> Integer.parseInt(found.group(1)))
                    .orElse(0);
        }
    }

    final LossyLink toMerger = new LossyLink();
    final LossyLink toController = new LossyLink();
    final ReceivedFrames streamed = new ReceivedFrames();
    private final TempFolder folder = TempFolder.create("dingo-drill");
    private final Path database = folder.path().resolve("history.db");
    private final BackgroundSubscriber subscriber;
    private final List<ChildProcess> started = new ArrayList<>();

    DrillSite() throws IOException {
        subscriber =
                new BackgroundSubscriber(toMerger.newDoor(), KeyRing.NONE, "", (frame, nowUs) -> streamed.add(frame));
    }

    ChildProcess startMerger() throws IOException, InterruptedException {
        return startServer("merger", toMerger, "--write", folder.path().resolve("air.pcapng"));
    }

    ChildProcess startController() throws IOException, InterruptedException {
        String merger = Addresses.format(toMerger.newDoor());
        return startServer("amcontroller", toController, "--merger", merger, "--database", database, "--period", "2s");
    }

    Radio startSniffer(String name) throws IOException, InterruptedException {
        int run = started.size() + 1;
        List<?> arguments =
                List.of(name, run, Addresses.format(toMerger.newDoor()), Addresses.format(toController.newDoor()));
        var radio = new Radio(run, start(CommandLines.java("amsniffer", NumberedSniffer.class, arguments)));
        Await.until(name + " captures", () -> radio.captured() > 0);
        return radio;
    }

    ReceivedFrames recorded() throws IOException {
        return ReceivedFrames.recordedIn(folder.path());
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
        started.forEach(ChildProcess::close);
        folder.close();
    }

    private ChildProcess startServer(String program, LossyLink link, Object... flags)
            throws IOException, InterruptedException {
        var arguments = new ArrayList<Object>(List.of("--listen", ANY_PORT, "--http", ANY_PORT));
        arguments.addAll(List.of(flags));
        ChildProcess daemon = start(CommandLines.script(program, arguments));
        link.pointAt(daemon.address());
        return daemon;
    }

    private ChildProcess start(List<String> command) throws IOException {
        ChildProcess daemon = ChildProcess.start(command);
        started.add(daemon);
        return daemon;
    }
}

package dingo.testbed.drill.shell;

import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.run.Failure;
import dingo.proto.run.Micros;
import dingo.proto.shell.Addresses;
import dingo.proto.shell.EventLoop;
import dingo.proto.shell.SystemTime;
import dingo.proto.shell.UdpSocket;
import dingo.proto.stream.Subscription;
import dingo.testbed.bench.shell.Child;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** The drill's daemons, relays, subscriber and folder. Closing it ends and removes them, as the JVM's end does. */
final class Rig implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final long POLL_MS = 100;
    private static final String ANY_PORT = "127.0.0.1:0";

    @FunctionalInterface
    interface Condition {
        boolean holds() throws IOException, InterruptedException;
    }

    /** One run of a sniffer. */
    record Radio(int run, Daemon daemon) {
        int captured() {
            return Integer.parseInt("0" + daemon.logged("Captured (\\d+) frames"));
        }
    }

    final Relay toMerger = new Relay();
    final Relay toController = new Relay();
    final Seen streamed = new Seen();
    private final Path folder = Files.createTempDirectory("dingo-drill");
    private final Path database = folder.resolve("history.db");
    private final EventLoop subscriber = new EventLoop("subscriber");
    private final List<Daemon> started = new ArrayList<>();
    private final Thread cleaner = new Thread(this::cleanUp);

    private boolean closed;

    Rig() throws IOException {
        Runtime.getRuntime().addShutdownHook(cleaner);
        InetSocketAddress door = toMerger.newDoor();
        UdpSocket socket = subscriber.socketFor(door);
        var subscription = new Subscription(
                Identity.of("drill"),
                KeyRing.NONE,
                new SecureRandom(),
                door,
                socket,
                "",
                (frame, nowUs) -> streamed.add(frame));
        socket.deliverTo(subscription);
        subscriber.start(subscription);
    }

    static void await(String what, Condition condition) throws IOException, InterruptedException {
        long deadlineUs = SystemTime.nowUs() + Micros.of(PATIENCE);
        while (!condition.holds()) {
            if (SystemTime.nowUs() > deadlineUs) throw new Failure("waited in vain until " + what);
            TimeUnit.MILLISECONDS.sleep(POLL_MS);
        }
    }

    Daemon startMerger() throws IOException, InterruptedException {
        return startServer("merger", toMerger, "--write", folder.resolve("air.pcapng"));
    }

    Daemon startController() throws IOException, InterruptedException {
        String merger = Addresses.format(toMerger.newDoor());
        return startServer("amcontroller", toController, "--merger", merger, "--database", database, "--period", "2s");
    }

    Radio startSniffer(String name) throws IOException, InterruptedException {
        int run = started.size() + 1;
        List<?> arguments =
                List.of(name, run, Addresses.format(toMerger.newDoor()), Addresses.format(toController.newDoor()));
        var radio = new Radio(run, start(Child.java("amsniffer", NumberedSniffer.class, arguments)));
        await(name + " captures", () -> radio.captured() > 0);
        return radio;
    }

    Seen recorded() throws IOException {
        return Seen.recordedIn(folder);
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
        cleanUp();
        Runtime.getRuntime().removeShutdownHook(cleaner);
    }

    private Daemon startServer(String program, Relay relay, Object... flags) throws IOException, InterruptedException {
        var arguments = new ArrayList<Object>(List.of("--listen", ANY_PORT, "--http", ANY_PORT));
        arguments.addAll(List.of(flags));
        Daemon daemon = start(Child.script(program, arguments));
        String listening = "Listening on (\\S+)\\s";
        await(program + " listens", () -> !daemon.logged(listening).isEmpty() || !daemon.isAlive());
        if (!daemon.isAlive()) throw new Failure(program + " did not start: " + daemon.logged("(.+)"));
        relay.pointAt(Addresses.parse(daemon.logged(listening)));
        return daemon;
    }

    private synchronized Daemon start(List<String> command) throws IOException {
        if (closed) throw new Failure("the drill was stopped");
        var daemon = new Daemon(command);
        started.add(daemon);
        return daemon;
    }

    private synchronized void cleanUp() {
        closed = true;
        started.forEach(Daemon::kill);
        for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) file.delete();
        folder.toFile().delete();
    }
}

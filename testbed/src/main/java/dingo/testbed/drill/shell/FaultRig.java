package dingo.testbed.drill.shell;

import dingo.error.Failure;
import dingo.proto.link.KeyRing;
import dingo.testbed.shell.Await;
import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.LoopbackSite;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** The fault drill's daemons, each reached through a lossy link, and what they stream, record and store. */
final class FaultRig {
    /** One run of a sniffer. */
    record Radio(int run, ChildProcess daemon) {
        int captured() {
            return daemon.logged("Captured (\\d+) frames")
                    .map(found -> Integer.parseInt(found.group(1)))
                    .orElse(0);
        }
    }

    final LoopbackSite site;
    final LossyLink toMerger;
    final LossyLink toController;
    final ReceivedFrames streamed = new ReceivedFrames();
    private final Path database;
    private int snifferRuns;

    FaultRig(LoopbackSite site) {
        this.site = site;
        toMerger = new LossyLink(site.newLoop("link"));
        toController = new LossyLink(site.newLoop("link"));
        database = site.folder().resolve("history.db");
        site.subscribe(toMerger.newDoor(), KeyRing.NONE, "", (frame, nowUs) -> streamed.add(frame));
    }

    ChildProcess startMerger() throws IOException, InterruptedException {
        ChildProcess merger = site.startMerger("--write", site.folder().resolve("air.pcapng"));
        toMerger.pointAt(merger.address());
        return merger;
    }

    ChildProcess startController() throws IOException, InterruptedException {
        ChildProcess controller = site.startController(toMerger.newDoor(), "--database", database, "--period", "2s");
        toController.pointAt(controller.address());
        return controller;
    }

    Radio startSniffer(String name) throws IOException, InterruptedException {
        int run = ++snifferRuns;
        ChildProcess sniffer = site.startClass(
                "amsniffer", NumberedSniffer.class, name, run, toMerger.newDoor(), toController.newDoor());
        var radio = new Radio(run, sniffer);
        Await.until(name + " captures", () -> radio.captured() > 0);
        return radio;
    }

    ReceivedFrames recorded() throws IOException {
        return ReceivedFrames.recordedIn(site.folder());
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
}

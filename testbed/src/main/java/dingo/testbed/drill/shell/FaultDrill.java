package dingo.testbed.drill.shell;

import dingo.error.Failure;
import dingo.runtime.shell.SystemTime;
import dingo.testbed.shell.Await;
import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.LoopbackSite;
import dingo.testbed.shell.Programs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.MatchResult;

/** Does one harm after another to two sniffers, a merger and a controller, and waits for each to be made good. */
public final class FaultDrill {
    /** Three seconds of a radio's frames, which is longer than the merger's hold. */
    private static final int STRETCH = 300;

    private static final double LOST_SHARE = 0.1;
    private static final int LOST_DATAGRAMS = 100;

    /** {@code seconds} covers the fault and the wait for all its checks. */
    public record Step(String fault, boolean passed, double seconds, String result) {}

    @FunctionalInterface
    private interface Action {
        String run() throws IOException, InterruptedException;
    }

    private final FaultRig rig;
    private final List<FaultRig.Radio> radios = new ArrayList<>();
    private ChildProcess controller;
    private ChildProcess merger;

    /** Starts the daemons in the opposite order to that in which they need each other. */
    private FaultDrill(FaultRig rig) throws IOException, InterruptedException {
        this.rig = rig;
        radios.add(rig.startSniffer("am01"));
        radios.add(rig.startSniffer("am02"));
        controller = rig.startController();
        merger = rig.startMerger();
    }

    /** Stops with a {@link Failure} at the first step that fails. */
    public static void run(Consumer<Step> report) throws IOException, InterruptedException {
        if (!Programs.isInstalled("prlimit")) throw new Failure("the drill needs prlimit, from util-linux");
        try (var site = new LoopbackSite()) {
            var drill = new FaultDrill(new FaultRig(site));
            step(report, "start the sniffers, the controller, the merger", () -> drill.awaitWhole(List.of(0, 0)));
            step(report, "kill -9 the merger", drill::killMerger);
            step(report, "kill -9 the controller", drill::killController);
            step(report, "kill -9 a sniffer", drill::killSniffer);
            step(report, "pause the merger", () -> drill.pause(drill.merger));
            step(report, "pause the controller", () -> drill.pause(drill.controller));
            step(
                    report,
                    "pause a sniffer",
                    () -> drill.pause(drill.radios.get(1).daemon()));
            step(report, "lose 10% of datagrams", drill::loseDatagrams);
            step(report, "fill the recording's disk", drill::fillRecordingDisk);
            step(report, "fill the database's disk", drill::fillDatabaseDisk);
            step(report, "kill -9 all; start the merger, a sniffer, the controller, a sniffer", drill::killAll);
        }
    }

    private static void step(Consumer<Step> report, String fault, Action action) throws InterruptedException {
        long startUs = SystemTime.nowUs();
        boolean passed = true;
        String result;
        try {
            result = action.run();
        } catch (Failure | IOException e) {
            passed = false;
            result = Failure.reason(e);
        }
        report.accept(new Step(fault, passed, Math.rint((SystemTime.nowUs() - startUs) / 1e5) / 10, result));
        if (!passed) throw new Failure("the drill failed at: " + fault);
    }

    private String killMerger() throws IOException, InterruptedException {
        var emitted = new AtomicReference<>(new ReceivedFrames());
        // Tried again if need be, since a loaded machine can hold up any thread for two seconds.
        Await.until("the recording is within two seconds of the stream", () -> {
            emitted.set(rig.streamed.copy());
            TimeUnit.SECONDS.sleep(2);
            return rig.recorded().hasAll(Objects.requireNonNull(emitted.get()));
        });
        rig.toMerger.pointAt(null);
        merger.kill();
        ReceivedFrames atKill = rig.recorded();
        require(
                atKill.hasAll(Objects.requireNonNull(emitted.get())),
                "the recording lacks frames emitted 2 s before the kill");
        // The log may lag behind the radio, so the frames that count begin a stretch later.
        awaitCapture();
        List<Integer> from = captured();
        awaitCapture();
        merger = rig.startMerger();
        String whole = awaitWhole(from);
        require(rig.recorded().hasAll(atKill), "the restart cut the recording");
        return "the recording kept its " + atKill.count() + " frames; " + whole;
    }

    private String killController() throws IOException, InterruptedException {
        List<Integer> from = captured();
        Await.until("the database has rows", () -> rig.databaseRows() > 0);
        long rows = rig.databaseRows();
        rig.toController.pointAt(null);
        controller.kill();
        awaitStream();
        controller = rig.startController();
        require(rig.databaseRows() >= rows, "the database lost rows");
        awaitRows();
        return "the database is sound and kept its " + rows + " rows; " + awaitWhole(from);
    }

    private String killSniffer() throws IOException, InterruptedException {
        int from = radios.get(0).captured();
        radios.remove(1).daemon().kill();
        awaitStream();
        radios.add(rig.startSniffer("am02"));
        return awaitWhole(List.of(from, 0));
    }

    private String pause(ChildProcess daemon) throws IOException, InterruptedException {
        List<Integer> from = captured();
        daemon.signal("STOP");
        Await.until("capture goes on", () -> radios.get(0).captured() >= from.get(0) + 2 * STRETCH);
        daemon.signal("CONT");
        return awaitWhole(from);
    }

    private String loseDatagrams() throws IOException, InterruptedException {
        List<Integer> from = captured();
        rig.toMerger.lose(LOST_SHARE);
        rig.toController.lose(LOST_SHARE);
        Await.until("datagrams are lost", () -> rig.toMerger.lost() >= LOST_DATAGRAMS);
        awaitStream();
        String whole = awaitWhole(from);
        rig.toMerger.lose(0);
        rig.toController.lose(0);
        return rig.toMerger.lost() + rig.toController.lost() + " datagrams lost; " + whole;
    }

    private String fillRecordingDisk() throws IOException, InterruptedException {
        ReceivedFrames before = rig.recorded();
        fillDisk(merger, "Cannot record to");
        Await.until(
                "the merger records again",
                () -> merger.logged("Recording to .* again").isPresent());
        require(rig.recorded().hasAll(before), "the full disk cut the recording");
        return "reported, and the stream went on; afterwards " + awaitWhole(captured());
    }

    private String fillDatabaseDisk() throws IOException, InterruptedException {
        List<Integer> from = captured();
        fillDisk(controller, "Cannot write to");
        awaitRows();
        return "reported, and the database is sound and grows again; " + awaitWhole(from);
    }

    private void fillDisk(ChildProcess daemon, String complaint) throws IOException, InterruptedException {
        limitFileSize(daemon, "0");
        Await.until("the full disk is reported", () -> daemon.logged(complaint).isPresent());
        awaitStream();
        limitFileSize(daemon, "unlimited");
    }

    private void limitFileSize(ChildProcess daemon, String bytes) throws IOException, InterruptedException {
        rig.site
                .startProgram("prlimit", "--pid", daemon.pid(), "--fsize=" + bytes + ":")
                .awaitSuccess();
    }

    private String killAll() throws IOException, InterruptedException {
        rig.toMerger.pointAt(null);
        rig.toController.pointAt(null);
        radios.forEach(radio -> radio.daemon().kill());
        radios.clear();
        controller.kill();
        merger.kill();
        merger = rig.startMerger();
        radios.add(rig.startSniffer("am01"));
        controller = rig.startController();
        radios.add(rig.startSniffer("am02"));
        awaitRows();
        return awaitWhole(List.of(0, 0));
    }

    /** Waits until every frame from these numbers to the present is recorded, and a new plan has both radios. */
    private String awaitWhole(List<Integer> from) throws IOException, InterruptedException {
        String earlierPlan = lastPlanOfBoth();
        awaitStream();
        List<Integer> until = captured();
        int frames = 0;
        for (int i = 0; i < radios.size(); i++) {
            int radio = i;
            Await.until(
                    "every frame is recorded",
                    () -> rig.recorded().hasAll(radios.get(radio).run(), from.get(radio), until.get(radio)));
            frames += until.get(i) - from.get(i);
        }
        Await.until("both radios are planned", () -> !lastPlanOfBoth().equals(earlierPlan));
        return "all " + frames + " frames are recorded, and both radios planned";
    }

    /** The log line's time tells one plan from the next. */
    private String lastPlanOfBoth() {
        return controller
                .logged(".*Planned zone default: radios 2")
                .map(MatchResult::group)
                .orElse("");
    }

    /** Waits until the subscriber has a frame that each radio has yet to capture. */
    private void awaitStream() throws IOException, InterruptedException {
        List<Integer> from = captured();
        for (int i = 0; i < radios.size(); i++) {
            int radio = i;
            Await.until(
                    "the stream goes on",
                    () -> rig.streamed.newest(radios.get(radio).run()) > from.get(radio) + STRETCH / 10);
        }
    }

    private void awaitCapture() throws IOException, InterruptedException {
        List<Integer> from = captured();
        for (int i = 0; i < radios.size(); i++) {
            int radio = i;
            Await.until("capture goes on", () -> radios.get(radio).captured() >= from.get(radio) + STRETCH);
        }
    }

    private void awaitRows() throws IOException, InterruptedException {
        long rows = rig.databaseRows();
        Await.until("the database grows", () -> rig.databaseRows() > rows);
        require(rig.query("PRAGMA integrity_check").equals("ok"), "the database is damaged");
    }

    private List<Integer> captured() {
        return radios.stream().map(FaultRig.Radio::captured).toList();
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) throw new Failure(otherwise);
    }
}

package dingo.testbed.simulation;

import dingo.controller.config.ControllerSettings;
import dingo.controller.core.Controller;
import dingo.controller.zones.PlanReport;
import dingo.merger.config.MergerSettings;
import dingo.merger.core.MergerCore;
import dingo.proto.link.Identity;
import dingo.proto.link.ServerLink;
import dingo.proto.stream.Subscription;
import dingo.testbed.air.Air;
import dingo.testbed.air.SkewedClock;
import dingo.testbed.air.Transmission;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MergedFrame;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The real cores of a sniffer on each of a site's monitors, a merger and perhaps a controller. They run as the air
 * advances, and several deployments may share one air. For one thread; listeners must not advance the air.
 */
public final class Deployment {
    public static final String MERGER = "merger";
    public static final String CONTROLLER = Controller.IDENTITY.name();

    private static final SkewedClock MERGER_CLOCK = new SkewedClock(Air.EPOCH_US, 0);
    private static final SkewedClock CONTROLLER_CLOCK = new SkewedClock(Air.EPOCH_US + 7_654, 11);

    /** Gets each copy as it is handed to a sniffer. */
    @FunctionalInterface
    public interface CopyListener {
        void captured(SimulatedMonitor monitor, FrameReport report, Transmission truth);
    }

    private record Run<T>(SimulatedProcess process, T core) {}

    final Air air;
    final DeploymentSettings settings;
    final InetSocketAddress mergerAddress;
    final InetSocketAddress controllerAddress;
    private final SimulatedNetwork network;
    private final SplittableRandom random;
    private final List<SimulatedMonitor> monitors = new ArrayList<>();
    private final List<CopyListener> copyListeners = new ArrayList<>();
    private final List<Consumer<MergedFrame>> frameListeners = new ArrayList<>();
    private final List<Consumer<PlanReport>> planListeners = new ArrayList<>();
    private Run<MergerCore> merger;
    private @Nullable Run<Controller> controller;
    private boolean capturing = true;

    /** Starts every daemon at the air's present time. */
    public Deployment(Air air, DeploymentSettings settings) {
        this.air = air;
        this.settings = settings;
        network = new SimulatedNetwork(air);
        random = new SplittableRandom(settings.seed());
        mergerAddress = network.newAddress();
        controllerAddress = network.newAddress();
        merger = bootMerger();
        if (settings.controller() != null) restartController();
        for (int i = 0; i < air.site().monitors(); i++) monitors.add(new SimulatedMonitor(this, i));
    }

    public void onCopy(CopyListener listener) {
        copyListeners.add(listener);
    }

    /** The listener gets each frame as the merger emits it, through restarts, with no network between. */
    public void onFrame(Consumer<MergedFrame> listener) {
        frameListeners.add(listener);
    }

    public void onPlan(Consumer<PlanReport> listener) {
        planListeners.add(listener);
    }

    public SimulatedNetwork network() {
        return network;
    }

    public List<SimulatedMonitor> monitors() {
        return Collections.unmodifiableList(monitors);
    }

    /** The merger's core in its latest run. */
    public MergerCore mergerCore() {
        return merger.core();
    }

    /** The controller's core in its latest run. */
    public Controller controller() {
        return Objects.requireNonNull(controller, "this deployment has no controller")
                .core();
    }

    /** The present on the controller's own clock. */
    public long controllerNowUs() {
        return CONTROLLER_CLOCK.localUs(air.nowUs());
    }

    public void killMerger() {
        merger.process().kill();
    }

    /** Starts a new merger at the same address, after killing any that runs. */
    public void restartMerger() {
        killMerger();
        merger = bootMerger();
    }

    /** Saves the merger's work where only the copies are of interest. No frame is merged until it is restarted. */
    public void discardReports() {
        killMerger();
        SimulatedProcess process = network.boot(MERGER, mergerAddress, MERGER_CLOCK);
        var link = new ServerLink(Identity.of(MERGER), settings.keys(), newRandom(), process, NullMerger::new);
        process.start(link, link);
        merger = new Run<>(process, merger.core());
    }

    public void killController() {
        if (controller != null) controller.process().kill();
    }

    /** Starts a new controller at the same address, after killing any that runs. */
    public void restartController() {
        ControllerSettings controllerSettings =
                Objects.requireNonNull(settings.controller(), "this deployment has no controller");
        killController();
        SimulatedProcess process = network.boot(CONTROLLER, controllerAddress, CONTROLLER_CLOCK);
        var core = new Controller(
                controllerSettings,
                settings.keys(),
                newRandom(),
                process,
                Runnable::run,
                (report, nowUs) -> planListeners.forEach(listener -> listener.accept(report)));
        var stream = new Subscription(
                Controller.IDENTITY, settings.keys(), newRandom(), mergerAddress, process, "", core::frame);
        process.start(
                (datagram, from, nowUs) -> {
                    if (from.equals(mergerAddress)) stream.receive(datagram, from, nowUs);
                    else core.receive(datagram, from, nowUs);
                },
                nowUs -> Math.min(core.tick(nowUs), stream.tick(nowUs)));
        controller = new Run<>(process, core);
    }

    /** Hands the sniffers no more frames. Advance the air until {@link #isDrained} for exact totals. */
    public void endCapture() {
        capturing = false;
    }

    /** Whether no running sniffer, nor the merger, holds a copy. */
    public boolean isDrained() {
        return mergerCore().held() == 0
                && monitors.stream()
                        .noneMatch(monitor ->
                                monitor.isRunning() && monitor.sniffer().pending() > 0);
    }

    boolean isCapturing() {
        return capturing;
    }

    RandomGenerator newRandom() {
        return random.split();
    }

    void captured(SimulatedMonitor monitor, FrameReport report, Transmission truth) {
        for (CopyListener listener : copyListeners) listener.captured(monitor, report, truth);
    }

    private Run<MergerCore> bootMerger() {
        SimulatedProcess process = network.boot(MERGER, mergerAddress, MERGER_CLOCK);
        var mergerCore = new MergerCore(MergerSettings.DEFAULT, settings.keys(), newRandom(), process, frame -> {
            for (Consumer<MergedFrame> listener : frameListeners) listener.accept(frame);
        });
        process.start(mergerCore, mergerCore);
        return new Run<>(process, mergerCore);
    }
}

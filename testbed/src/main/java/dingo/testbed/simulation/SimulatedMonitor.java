package dingo.testbed.simulation;

import dingo.proto.link.Identity;
import dingo.runtime.core.Micros;
import dingo.sniffer.config.SnifferConfig;
import dingo.sniffer.config.WidthSettings;
import dingo.sniffer.core.Sniffer;
import dingo.sniffer.hop.Tuner;
import dingo.sniffer.report.ServerRoute;
import dingo.testbed.air.BusyTime;
import dingo.testbed.air.SimulatedRadio;
import dingo.testbed.air.Transmission;
import dingo.wifi.channel.Tuning;
import dingo.wifi.frame.FrameReport;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A simulated radio and the sniffer that runs on it. The radio and its clocks outlive the sniffer's restarts. */
public final class SimulatedMonitor {
    private static final long BUSY_TIME_EVERY_US = Micros.SECOND;

    private final Map<Integer, BusyTime> lastBusyTimes = new HashMap<>();
    private final Deployment deployment;
    private final String name;
    private final SimulatedRadio radio;
    private Run run;
    private boolean deaf;
    private boolean summariesOnly;
    private boolean narrow;

    private record Run(SimulatedProcess process, Sniffer sniffer) {}

    SimulatedMonitor(Deployment deployment, int index) {
        this.deployment = deployment;
        name = nameOf(index);
        radio = deployment.air.addRadio(index, this::heard);
        run = boot();
        keepReportingBusyTime();
    }

    /** The radio id of the site's monitor with this index: am01 for 0. */
    public static String nameOf(int index) {
        return String.format(Locale.ROOT, "am%02d", index + 1);
    }

    public String name() {
        return name;
    }

    public SimulatedRadio radio() {
        return radio;
    }

    /** The core of the latest run, which can still be read after it has ended. */
    public Sniffer sniffer() {
        return run.sniffer();
    }

    public boolean isRunning() {
        return run.process().isAlive();
    }

    /** A deaf radio tunes as ever, but hands over no frame. */
    public void setDeaf(boolean isDeaf) {
        deaf = isDeaf;
    }

    /** Ends the sniffer without a word; what it had not delivered is lost. */
    public void kill() {
        run.process().kill();
    }

    /** Has the sniffer send what waits and say goodbye. It does not stay for the acknowledgement. */
    public void stop() {
        if (isRunning()) run.sniffer().stop(run.process().nowUs());
        kill();
    }

    /** Starts a new sniffer, on a new port, after killing any that runs. */
    public void restart() {
        kill();
        run = boot();
    }

    /** Starts a new sniffer that sends headers only while the controller asks for them. */
    public void restartOnSummaries() {
        summariesOnly = true;
        restart();
    }

    /** Starts a new sniffer that tunes no wider than 20 MHz. */
    public void restartNarrow() {
        narrow = true;
        restart();
    }

    private Run boot() {
        DeploymentSettings settings = deployment.settings;
        SimulatedProcess process =
                deployment.network().boot(name, deployment.network().newAddress(), radio.clock());
        var config = new SnifferConfig(
                Identity.of(name),
                settings.keys(),
                deployment.air.site().channelsOf(radio.monitor()),
                settings.strategies().apply(radio.monitor()),
                false,
                summariesOnly,
                null,
                WidthSettings.AUTO,
                Set.of());
        var merger = new ServerRoute(deployment.mergerAddress, process);
        ServerRoute controller =
                settings.controller() == null ? null : new ServerRoute(deployment.controllerAddress, process);
        Sniffer sniffer = Sniffer.live(config, deployment.newRandom(), merger, controller, tuner(process));
        process.start(
                (datagram, from, nowUs) -> {
                    if (from.equals(merger.address())) sniffer.fromMerger(datagram, from, nowUs);
                    else sniffer.fromController(datagram, from, nowUs);
                },
                sniffer);
        return new Run(process, sniffer);
    }

    private Tuner tuner(SimulatedProcess process) {
        return new Tuner() {
            @Override
            public int widestMhz() {
                return narrow ? Tuning.NARROW_MHZ : radio.widestMhz();
            }

            @Override
            public void tune(Tuning tuning, Reply reply, long nowUs) {
                reportBusyTime();
                radio.tune(tuning.mhz(), tuning.widthMhz(), deployment.air.nowUs());
                deployment.air.at(radio.listeningFromUs(), () -> {
                    if (!process.isAlive()) return;
                    reply.tuned(process.nowUs());
                    process.tick();
                });
            }
        };
    }

    private void keepReportingBusyTime() {
        reportBusyTime();
        deployment.air.at(deployment.air.nowUs() + BUSY_TIME_EVERY_US, this::keepReportingBusyTime);
    }

    private void reportBusyTime() {
        BusyTime now = radio.busyTime();
        if (now.activeUs() == 0) return;
        BusyTime before = Objects.requireNonNullElse(lastBusyTimes.put(now.mhz(), now), new BusyTime(now.mhz(), 0, 0));
        if (isRunning()) {
            run.sniffer().addBusyTime(now.mhz(), now.activeUs() - before.activeUs(), now.busyUs() - before.busyUs());
        }
    }

    private void heard(FrameReport report, Transmission truth) {
        if (deaf || !isRunning() || !deployment.isCapturing()) return;
        deployment.captured(this, report, truth);
        long nowUs = run.process().nowUs();
        run.sniffer().frame(report, truth.body(), nowUs, nowUs);
        run.process().tick();
    }
}

package dingo.testbed.demo.shell;

import dingo.controller.config.ControllerSettings;
import dingo.controller.counters.ControllerCounter;
import dingo.controller.diagnosis.Finding;
import dingo.controller.diagnosis.MetricSample;
import dingo.controller.history.HistoryQuery;
import dingo.controller.history.HistoryReader;
import dingo.controller.shell.ControllerDaemon;
import dingo.controller.zones.PlanReport;
import dingo.error.Failure;
import dingo.merger.shell.MergerDaemon;
import dingo.proto.link.Identity;
import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.proto.stream.Subscription;
import dingo.runtime.http.Router;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.UdpSocket;
import dingo.sniffer.config.SnifferConfig;
import dingo.sniffer.hop.strategy.Strategy;
import dingo.sniffer.shell.SnifferDaemon;
import dingo.testbed.air.Site;
import dingo.testbed.shell.LoopbackSite;
import dingo.testbed.simulation.CaptureScore;
import dingo.testbed.simulation.SimulatedMonitor;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;

/** The three daemons and a subscriber in one process, on free loopback ports, with a key that is never stored. */
public final class Demo {
    /** Shorter than the controller's default, so that there is more to watch. */
    public static final Duration PLAN_PERIOD = Duration.ofSeconds(5);

    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final int MAX_UNREAD_PLANS = 64;

    /** Final totals. {@code schedules} counts those pushed to single radios. */
    public record Result(int radios, long plans, long schedules, CaptureScore.Totals totals) {}

    private final KeyRing keys = KeyRing.of(Key.generate(Key.Role.FULL, new SecureRandom()));
    private final EventLoop loop = new EventLoop("air");
    private final CaptureScore score = new CaptureScore();
    private final BlockingQueue<PlanReport> unreadPlans = new ArrayBlockingQueue<>(MAX_UNREAD_PLANS);
    private final CompletableFuture<Boolean> stopSniffers = new CompletableFuture<>();
    private final List<CompletableFuture<Optional<String>>> sniffers = new ArrayList<>();
    private final LiveAir air;
    private final MergerDaemon merger;
    private final ControllerDaemon controller;
    private final Subscription subscription;

    private Demo(Site site, long seed) {
        var settings = ControllerSettings.DEFAULT.withPeriod(PLAN_PERIOD).withSeed(seed);
        air = new LiveAir(site, seed, loop, score);
        merger = new MergerDaemon(LoopbackSite.ANY_PORT, keys);
        controller = ControllerDaemon.start(
                LoopbackSite.ANY_PORT, merger.address(), keys, settings, (report, nowUs) -> unreadPlans.offer(report));
        UdpSocket socket = loop.socketFor(merger.address());
        subscription = new Subscription(
                Identity.of("demo"),
                keys,
                new SecureRandom(),
                merger.address(),
                socket,
                "",
                (frame, nowUs) -> score.addFrame(frame));
        loop.start(nowUs -> Math.min(air.tick(nowUs), subscription.tick(nowUs)));
        socket.deliverTo(subscription);
    }

    /** Returns once every daemon has found the others and the air has begun. */
    public static Demo start(Site site, long seed) {
        var demo = new Demo(site, seed);
        for (int i = 0; i < site.monitors(); i++) demo.startSniffer(i, site.channelsOf(i));
        demo.begin();
        return demo;
    }

    /** The controller's page and API. */
    public Router routes() {
        return controller.routes(ControllerSettings.DEFAULT.scheduler(), new NoHistory());
    }

    public CaptureScore.Totals totals() {
        return loop.call(nowUs -> score.totals());
    }

    /** The radios that the controller knows. */
    public int radios() {
        return controller.radios();
    }

    /** The plans made since the last call. A caller that stalls for minutes misses some; the result counts all. */
    public List<PlanReport> newPlans() {
        var plans = new ArrayList<PlanReport>();
        unreadPlans.drainTo(plans);
        return plans;
    }

    /** Stops the daemons in the order in which frames pass them, so that each hands on all that it holds. */
    public Result finish() {
        int radios = radios();
        loop.call(nowUs -> {
            air.endCapture();
            return true;
        });
        controller.close();
        stopSniffers.complete(true);
        sniffers.forEach(CompletableFuture::join);
        merger.close();
        CaptureScore.Totals totals = totals();
        loop.close();
        return new Result(
                radios,
                controller.counters().get(ControllerCounter.PLANS),
                controller.counters().get(ControllerCounter.SCHEDULES_SENT),
                totals);
    }

    private void startSniffer(int monitor, List<Integer> channels) {
        String name = SimulatedMonitor.nameOf(monitor);
        var strategy = Strategy.proportional(ControllerSettings.DEFAULT.cycle(), ControllerSettings.DEFAULT.minDwell());
        var config = new SnifferConfig(Identity.of(name), keys, channels, strategy);
        var daemon = new SnifferDaemon(config, merger.address(), controller.address());
        sniffers.add(CompletableFuture.supplyAsync(
                () -> daemon.run(() -> air.source(monitor), stopSniffers), task -> new Thread(task, name).start()));
    }

    private void begin() {
        if (!loop.await(() -> subscription.isLeased() && radios() == sniffers.size(), PATIENCE)) {
            throw new Failure("the daemons did not find each other within " + PATIENCE.toSeconds()
                    + " s; does a firewall block UDP on loopback?");
        }
        loop.execute(air::start);
    }

    private static final class NoHistory implements HistoryReader {
        @Override
        public List<Finding> findings(HistoryQuery query) {
            throw new Failure("the demo keeps no history");
        }

        @Override
        public List<MetricSample> samples(HistoryQuery query) {
            throw new Failure("the demo keeps no history");
        }
    }
}

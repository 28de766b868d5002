package dingo.testbed.bench.shell;

import dingo.proto.link.Identity;
import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.proto.run.Failure;
import dingo.proto.run.Micros;
import dingo.proto.shell.Addresses;
import dingo.proto.shell.EventLoop;
import dingo.proto.shell.SystemTime;
import dingo.proto.shell.UdpSocket;
import dingo.proto.stream.Subscription;
import dingo.testbed.bench.Bench;
import dingo.testbed.bench.Table;
import dingo.testbed.shell.Child;
import dingo.testbed.shell.Commands;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Feeds a real, keyed merger over loopback, a new one for each rate, until it no longer keeps up. */
public final class DaemonBench implements Bench {
    private static final long TARGET_RATE = 1_000_000;
    private static final long RATE_STEP = 250_000;
    private static final long HIGHEST_RATE = 3_000_000;
    private static final double WRONG_SHARE = 0.001;
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final String EVERY_FRAME = "";
    private static final String ONE_RADIO = "radio=" + Load.radioName(0);

    private final @Nullable Long onlyRate;

    /** @param onlyRate one rate to try with each kind of subscriber, in place of the search */
    public DaemonBench(@Nullable Long onlyRate) {
        this.onlyRate = onlyRate;
    }

    @Override
    public Table run(Path folder, boolean quick) throws IOException, InterruptedException {
        Load.Plan target = quick
                ? new Load.Plan(8, 10_000, Micros.SECOND, Micros.SECOND)
                : planFor(Objects.requireNonNullElse(onlyRate, TARGET_RATE));
        var table = new Table(
                target.radios() + " radios over loopback, encrypted, into a 512 MB heap; "
                        + target.measuredUs() / Micros.SECOND + " s timed at each rate.",
                "Reports/s",
                "Subscriber takes",
                "Reports sent",
                "Lost",
                "On air",
                "Frames",
                "Subscriber missed",
                "Delay p50",
                "p99",
                "max",
                "Merger CPU",
                "Peak RSS",
                "Loss-free");
        trial(table, folder, target, EVERY_FRAME);
        if (quick) return table;
        if (onlyRate != null) {
            trial(table, folder, target, ONE_RADIO);
            return table;
        }
        long best = 0;
        for (long rate = TARGET_RATE;
                rate <= HIGHEST_RATE && trial(table, folder, planFor(rate), ONE_RADIO);
                rate += RATE_STEP) {
            best = rate;
        }
        for (long rate = TARGET_RATE - RATE_STEP; best == 0 && rate > 0; rate -= RATE_STEP) {
            if (trial(table, folder, planFor(rate), ONE_RADIO)) best = rate;
        }
        table.note("Highest loss-free rate: " + Table.decimal((double) best, 0) + " reports a second.");
        return table;
    }

    private static Load.Plan planFor(long reportsPerSecond) {
        return new Load.Plan(200, reportsPerSecond, 8 * Micros.SECOND, 10 * Micros.SECOND);
    }

    /** Adds one row, and returns whether the run was loss-free. */
    private static boolean trial(Table table, Path folder, Load.Plan plan, String filter)
            throws IOException, InterruptedException {
        Key key = Key.generate(Key.Role.FULL, new SecureRandom());
        KeyRing keys = KeyRing.of(key);
        Path keyFile = Files.writeString(Files.createTempFile(folder, "bench", ".key"), key.spelling());
        List<String> command = Commands.script("merger", List.of("--listen", "127.0.0.1:0", "--key-file", keyFile));
        try (var merger = Child.start(command, "-Xmx512m");
                var radios = new EventLoop("radios");
                var reader = new EventLoop("subscriber")) {
            InetSocketAddress address =
                    Addresses.parse(merger.awaitLog("Listening on (\\S+)").group(1));
            var delays = new Delays(plan);
            UdpSocket socket = reader.socketFor(address);
            var subscription =
                    new Subscription(Identity.of("bench"), keys, new SecureRandom(), address, socket, filter, delays);
            socket.deliverTo(subscription);
            reader.start(subscription);
            var load = new Load(plan, radios, address, keys);
            radios.start(load);
            if (!reader.await(subscription::isLeased, PATIENCE) || !radios.await(load::isConnected, PATIENCE)) {
                throw new Failure("the merger did not answer on " + Addresses.format(address));
            }
            long startUs = SystemTime.nowUs();
            reader.execute(nowUs -> delays.begin(startUs));
            radios.execute(nowUs -> load.begin(startUs));
            TimeUnit.MICROSECONDS.sleep(plan.warmUpUs());
            Duration cpuBefore = merger.cpuTime();
            TimeUnit.MICROSECONDS.sleep(plan.measuredUs());
            double cores = Micros.of(merger.cpuTime().minus(cpuBefore)) / (double) plan.measuredUs();
            boolean delivered = radios.await(() -> load.isDone() || !merger.isAlive(), PATIENCE);
            merger.terminate();

            String counters = merger.awaitLog("Stopped: (.*)").group(1);
            LoggerFactory.getLogger(DaemonBench.class).debug("The merger counted {}", counters);
            long sent = radios.call(nowUs -> load.crowd().reports());
            long onAir = radios.call(nowUs -> load.crowd().transmissions());
            long frames = counter(counters, "frames");
            long lost = sent - frames - counter(counters, "duplicates");
            return reader.call(nowUs -> {
                long missed = filter.equals(EVERY_FRAME) ? frames - delays.frames() : subscription.missed();
                boolean folded = Math.abs(frames - onAir) <= WRONG_SHARE * onAir;
                boolean lossFree = delivered && lost == 0 && missed == 0 && folded && delays.keptUp();
                table.row(
                        plan.reportsPerSecond(),
                        filter.equals(EVERY_FRAME) ? "every frame" : "one radio",
                        sent,
                        lost,
                        onAir,
                        frames,
                        missed,
                        delays.percentileMs(50) + " ms",
                        delays.percentileMs(99) + " ms",
                        delays.percentileMs(100) + " ms",
                        Table.percent(cores, 0),
                        merger.peakMb() + " MB",
                        lossFree ? "yes" : "no");
                return lossFree;
            });
        }
    }

    /** The merger leaves out a counter that is 0. */
    static long counter(String counters, String name) {
        Matcher found = Pattern.compile("\\b" + name + "=(\\d+)").matcher(counters);
        return found.find() ? Long.parseLong(found.group(1)) : 0;
    }
}

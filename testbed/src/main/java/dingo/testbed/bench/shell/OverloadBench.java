package dingo.testbed.bench.shell;

import dingo.proto.frame.MergedFrame;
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
import dingo.testbed.bench.Crowd;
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
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Offers a real, keyed merger twice its capacity, and then a quarter of it. */
public final class OverloadBench implements Bench {
    private static final long USUAL_CAPACITY = 500_000;
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final List<String> PHASES = List.of("warm-up", "overload", "first two seconds after", "later");

    private final @Nullable Long capacity;

    /** @param capacity the reports a second that {@link DaemonBench} found the merger to take */
    public OverloadBench(@Nullable Long capacity) {
        this.capacity = capacity;
    }

    /** The data frames that were on air in each phase, as one subscriber got them. */
    private static final class Watcher implements Subscription.Handler {
        final long[] endsUs;
        final long[] frames = new long[PHASES.size()];
        final long[] copies = new long[PHASES.size()];
        final long[] late = new long[PHASES.size()];
        final long[] longestUs = new long[PHASES.size()];
        long startUs;
        long orderedUs;
        long misordered;

        Watcher(long... endsUs) {
            this.endsUs = endsUs;
        }

        @Override
        public void frame(MergedFrame frame, long nowUs) {
            if (!frame.late() && frame.timeUs() < orderedUs) misordered++;
            if (!frame.late()) orderedUs = frame.timeUs();
            long sentUs = Crowd.sentUs(frame.header());
            if (sentUs < 0) return;
            int phase = 0;
            while (phase < endsUs.length && sentUs >= endsUs[phase]) phase++;
            frames[phase]++;
            copies[phase] += frame.receivers().size();
            if (frame.late()) late[phase]++;
            longestUs[phase] = Math.max(longestUs[phase], nowUs - startUs - sentUs);
        }
    }

    @Override
    public Table run(Path folder, boolean quick) throws IOException, InterruptedException {
        long rate = quick ? 10_000 : Objects.requireNonNullElse(capacity, USUAL_CAPACITY);
        long phaseUs = (quick ? 1 : 10) * Micros.SECOND;
        var plan = new Load.Plan(quick ? 8 : 200, rate, phaseUs, 2 * phaseUs + Micros.SECOND);
        var watcher = new Watcher(phaseUs, 2 * phaseUs, 2 * phaseUs + 2 * Micros.SECOND);
        Key key = Key.generate(Key.Role.FULL, new SecureRandom());
        KeyRing keys = KeyRing.of(key);
        Path keyFile = Files.writeString(folder.resolve("bench.key"), key.spelling());
        List<String> command = Commands.script(
                "merger", List.of("--listen", "127.0.0.1:0", "--http", "127.0.0.1:0", "--key-file", keyFile));
        try (var merger = Child.start(command, "-Xmx512m");
                var radios = new EventLoop("radios");
                var reader = new EventLoop("subscriber")) {
            InetSocketAddress address =
                    Addresses.parse(merger.awaitLog("Listening on (\\S+)").group(1));
            UdpSocket socket = reader.socketFor(address);
            var subscription = new Subscription(
                    Identity.of("bench"),
                    keys,
                    new SecureRandom(),
                    address,
                    socket,
                    "radio=" + Load.radioName(0),
                    watcher);
            socket.deliverTo(subscription);
            reader.start(subscription);
            var load = new Load(plan, radios, address, keys);
            load.follow(timeUs -> timeUs < phaseUs ? plan.rateAt(timeUs) : rate * (timeUs < 2 * phaseUs ? 2 : 0.25));
            radios.start(load);
            if (!reader.await(subscription::isLeased, PATIENCE) || !radios.await(load::isConnected, PATIENCE)) {
                throw new Failure("the merger did not answer on " + Addresses.format(address));
            }
            long startUs = SystemTime.nowUs();
            reader.execute(nowUs -> watcher.startUs = startUs);
            radios.execute(nowUs -> load.begin(startUs));
            TimeUnit.MICROSECONDS.sleep(plan.endUs());
            if (!radios.await(load::isDone, PATIENCE)) throw new Failure("the merger did not recover");
            merger.terminate();
            String counters = merger.awaitLog("Stopped: (.*)").group(1);
            Table table = reader.call(nowUs -> tabulate(watcher, plan));
            table.note(radios.call(nowUs -> totals(load, counters)) + " Peak RSS: " + merger.peakMb() + " MB.");
            return table;
        }
    }

    private static Table tabulate(Watcher watcher, Load.Plan plan) {
        var table = new Table(
                String.format(
                        Locale.ROOT,
                        "%d radios, a 512 MB heap: %,d reports a second for %d s, then %,d. Rows count one radio's data frames.",
                        plan.radios(),
                        2 * plan.reportsPerSecond(),
                        plan.warmUpUs() / Micros.SECOND,
                        plan.reportsPerSecond() / 4),
                "On air during",
                "Frames",
                "Receivers a frame, of 3",
                "Late",
                "Longest from air to subscriber");
        for (int i = 0; i < PHASES.size(); i++) {
            table.row(
                    PHASES.get(i),
                    watcher.frames[i],
                    Table.decimal(watcher.copies[i] / (double) Math.max(1, watcher.frames[i]), 2),
                    watcher.late[i],
                    watcher.longestUs[i] / Micros.MILLISECOND + " ms");
        }
        table.note("Out of order and unmarked: " + watcher.misordered + ".");
        return table;
    }

    private static String totals(Load load, String counters) {
        long sent = load.crowd().reports();
        long frames = DaemonBench.counter(counters, "frames");
        long merged = frames + DaemonBench.counter(counters, "duplicates");
        long shed = DaemonBench.counter(counters, "dropped_overload");
        return String.format(
                Locale.ROOT,
                "Of %,d reports, %,d were merged, %,d shed, %,d dropped by radios and %,d not accounted for. %,d frames"
                        + " left, %,d of them late, for %,d on air.",
                sent,
                merged,
                shed,
                load.dropped(),
                sent - merged - shed - load.dropped(),
                frames,
                DaemonBench.counter(counters, "late"),
                load.crowd().transmissions());
    }
}

package dingo.testbed.drill.shell;

import dingo.error.Failure;
import dingo.proto.link.KeyRing;
import dingo.runtime.core.Micros;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.SystemTime;
import dingo.testbed.drill.FrameHistogram;
import dingo.testbed.load.shell.LoadGenerator;
import dingo.testbed.shell.Await;
import dingo.testbed.shell.BackgroundSubscriber;
import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.KafkaCluster;
import dingo.testbed.shell.LoopbackSite;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Kills one of two workers, and compares their output with a single merger's.
 *
 * <pre>
 * zones ─┬─ relay ── broker ── two workers ── frames topic ─┬─ a Kafka consumer
 *        │                                                  └─ the relay ── a subscriber
 *        └─ merger ── a subscriber
 * </pre>
 */
public final class KafkaDrill {
    private static final int ZONES = 8;
    private static final int PARTITIONS = 4;
    private static final LoadGenerator.Plan PLAN =
            new LoadGenerator.Plan(ZONES, 4 * ZONES, 12_000, Micros.SECOND, 300 * Micros.SECOND);

    /** Six JVMs may share two cores, and a copy that misses the hold of either side would count as a difference. */
    private static final String HOLD = "3s";

    /** More than a successor replays, so that it begins in the middle of the topic. */
    private static final long BEFORE_KILL_US = 13 * Micros.SECOND;

    /** How long the output must stand still before the copies that it lacks count as lost. */
    private static final long SETTLE_US = 20 * Micros.SECOND;

    /**
     * The outcome.
     *
     * @param frames in the topic, each identity once
     * @param lost the single merger's frames that the topic lacks
     * @param repeated records whose identity had come before
     * @param failoverSeconds from the kill until every zone's output had a frame that was on air after it
     * @param unrecognised frames in the topic, under an identity of their own, that the single merger lacks
     * @param subscriberErrors frames that the relay's subscriber lacks or has too often, against the topic
     * @param onAir the transmissions that the radios heard
     * @param unmarkedFrames frames in the topic that are not marked late
     */
    public record Result(
            long frames,
            long lost,
            long repeated,
            double failoverSeconds,
            long unrecognised,
            long subscriberErrors,
            long singleMergerFrames,
            long copies,
            long onAir,
            long unmarkedFrames) {
        /** Whether the unmarked frames are within 0.1% of those on air. */
        public boolean matchesTheAir() {
            return Math.abs(unmarkedFrames - onAir) <= onAir / 1000;
        }

        public boolean agrees() {
            return lost == 0 && unrecognised == 0 && subscriberErrors == 0;
        }
    }

    private final LoopbackSite site;
    private final KafkaCluster kafka;
    private final EventLoop radios;
    private final Consumer<String> progress;
    private final FrameHistogram single = new FrameHistogram();
    private final FrameHistogram relayed = new FrameHistogram();

    private KafkaDrill(LoopbackSite site, Consumer<String> progress) throws IOException {
        this.site = site;
        kafka = new KafkaCluster(site);
        radios = site.newLoop("radios");
        this.progress = progress;
    }

    public static Result run(Consumer<String> progress) throws IOException, InterruptedException {
        try (var site = new LoopbackSite()) {
            return new KafkaDrill(site, progress).run();
        }
    }

    private Result run() throws IOException, InterruptedException {
        progress.accept("Starting a broker on " + kafka.brokers() + ", a relay, two workers and a single merger");
        kafka.startBroker();
        ChildProcess relay = kafka.startRelay("--partitions", PARTITIONS);
        ChildProcess merger = site.startMerger("--hold", HOLD);
        relay.awaitLog("In touch with Kafka");
        ChildProcess victim = kafka.startWorker("--hold", HOLD);
        ChildProcess survivor = kafka.startWorker("--hold", HOLD);
        List<InetSocketAddress> addresses = List.of(relay.address(), merger.address());
        BackgroundSubscriber relayTap =
                site.subscribe(relay.address(), KeyRing.NONE, "", (frame, nowUs) -> relayed.add(frame));
        BackgroundSubscriber mergerTap =
                site.subscribe(merger.address(), KeyRing.NONE, "", (frame, nowUs) -> single.add(frame));

        try (var topic = new FramesTopic(kafka)) {
            mergerTap.awaitLease();
            relay.awaitLog("Reading " + PARTITIONS + " of");

            Await.until(
                    "the workers share the partitions",
                    () -> Stream.of(victim, survivor)
                            .allMatch(
                                    worker -> KafkaCluster.partitionsOf(worker).size() == PARTITIONS / 2));

            progress.accept("Feeding " + ZONES + " simulated zones to the relay and to the single merger");
            // Only now, since their clocks stand still until they begin, and would be behind by the waits above.
            LoadGenerator load = LoadGenerator.connect(PLAN, radios, addresses, KeyRing.NONE);
            radios.execute(load::begin);
            topic.follow("the workers have merged for a while", () -> topic.isPast(BEFORE_KILL_US));
            double failoverSeconds = kill(victim, topic, load);

            radios.execute(nowUs -> load.finish());
            topic.follow("the radios are done", () -> radios.call(nowUs -> load.isDone()));
            long copies = radios.call(nowUs -> load.reports());
            settle(topic, () -> topic.census().copies(), copies);
            settle(topic, () -> mergerTap.ask(single::copies), copies);
            settle(topic, () -> relayTap.ask(relayed::copies), copies);
            if (mergerTap.ask(single::copies) != copies) {
                throw new Failure("the single merger lost reports, so nothing can be compared with it");
            }
            long late = mergerTap.ask(single::late);
            if (late > 0) progress.accept("The single merger marked " + late + " frames late");
            FrameHistogram workers = topic.census();
            if (workers.copies() != copies) {
                throw new Failure("the workers' frames hold " + workers.copies() + " copies, of " + copies + " sent");
            }
            return new Result(
                    workers.frames(),
                    mergerTap.ask(() -> single.beyond(workers)),
                    topic.repeated(),
                    failoverSeconds,
                    mergerTap.ask(() -> workers.beyond(single)),
                    relayTap.ask(() -> workers.beyond(relayed) + relayed.beyond(workers)),
                    mergerTap.ask(single::frames),
                    copies,
                    radios.call(nowUs -> load.transmissions()),
                    workers.frames() - workers.late());
        }
    }

    /** Returns the seconds that the failover took. */
    private double kill(ChildProcess victim, FramesTopic topic, LoadGenerator load)
            throws IOException, InterruptedException {
        Set<Integer> orphans = KafkaCluster.partitionsOf(victim);
        if (Collections.disjoint(orphans, topic.partitions())) throw new Failure("the worker to be killed has no zone");
        progress.accept("Killing the worker of partitions " + new TreeSet<>(orphans));
        long killedUs = SystemTime.nowUs();
        victim.kill();
        long playedUs = radios.call(nowUs -> load.playedUs());
        topic.follow("the other worker has taken over", () -> topic.isPast(playedUs));
        return Math.round((SystemTime.nowUs() - killedUs) / 1e5) / 10.0;
    }

    private static void settle(FramesTopic topic, LongSupplier count, long wanted)
            throws IOException, InterruptedException {
        for (long before = -1; count.getAsLong() < wanted && count.getAsLong() > before; ) {
            before = count.getAsLong();
            long untilUs = SystemTime.nowUs() + SETTLE_US;
            topic.follow("the output ends", () -> count.getAsLong() >= wanted || SystemTime.nowUs() > untilUs);
        }
    }
}

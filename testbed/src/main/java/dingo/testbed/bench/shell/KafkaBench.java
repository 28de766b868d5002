package dingo.testbed.bench.shell;

import dingo.error.Failure;
import dingo.proto.link.KeyRing;
import dingo.runtime.core.Micros;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.SystemTime;
import dingo.testbed.bench.Bench;
import dingo.testbed.bench.BenchResult;
import dingo.testbed.load.shell.LoadGenerator;
import dingo.testbed.shell.Await;
import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.KafkaCluster;
import dingo.testbed.shell.LoopbackSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;

/** Sends one load to a plain merger and then through Kafka, and scales what each process used to a large site. */
public final class KafkaBench implements Bench {
    private static final int SITE_RADIOS = 10_000;
    private static final List<Long> REPORTS_A_RADIO = List.of(100L, 500L, 2000L);

    /** A worker needs the rest to catch up after a failover. */
    private static final double BUSY_SHARE = 0.5;

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** What was sent, and the cores that each process used during the measured span. */
    private record Run(long reports, long onAir, List<Double> cores) {}

    @Override
    public BenchResult run(Path folder, boolean quick) throws IOException, InterruptedException {
        LoadGenerator.Plan plan = quick
                ? new LoadGenerator.Plan(2, 8, 10_000, Micros.SECOND, Micros.SECOND)
                : new LoadGenerator.Plan(10, 200, 200_000, 25 * Micros.SECOND, 15 * Micros.SECOND);
        var table = new BenchResult(
                plan.radios() + " radios in " + plan.zones() + " zones; " + plan.measuredUs() / Micros.SECOND
                        + " s timed.",
                "Process",
                "Reports/s",
                "Reports sent",
                "Lost",
                "On air",
                "Frames",
                "CPU",
                "Reports a CPU second",
                "Peak RSS");
        try (var site = new LoopbackSite()) {
            ChildProcess merger = site.startMerger("--key-file", site.keyFile());
            site.subscribe(merger.address(), site.keys(), "", (frame, nowUs) -> {})
                    .awaitLease();
            Run plain = feed(plan, site.keys(), List.of(merger));
            merger.terminate();
            addRow(table, "plain merger", plan, plain, 0, merger);
        }
        try (var site = new LoopbackSite()) {
            var kafka = new KafkaCluster(site);
            ChildProcess broker = kafka.startBroker();
            ChildProcess relay = kafka.startRelay("--key-file", site.keyFile());
            ChildProcess worker = kafka.startWorker();
            worker.awaitLog("Merging partitions");
            relay.awaitLog("In touch with Kafka");
            Run live = feed(plan, site.keys(), List.of(relay, worker, broker));
            long frames;
            try (Consumer<String, byte[]> topic = kafka.readFrames()) {
                frames = awaitStandstill(topic);
                worker.terminate();
                relay.terminate();
                addRow(table, "worker", plan, live, 1, worker);
                double topicBytes = (double) kafka.bytesOf("dingo.") / live.reports();
                addHelper(table, "relay", plan, live.cores().get(0), relay);
                addHelper(table, "broker", plan, live.cores().get(2), broker);
                Path group = Files.writeString(folder.resolve("again.properties"), "group.id=again");
                addBacklog(table, kafka.startWorker("--kafka-properties", group), topic, live, frames);
                table.note(sizing(plan, live, topicBytes).toString());
            }
        }
        return table;
    }

    /** The first process takes the reports. */
    private static Run feed(LoadGenerator.Plan plan, KeyRing keys, List<ChildProcess> processes)
            throws IOException, InterruptedException {
        try (var radios = new EventLoop("radios")) {
            LoadGenerator load =
                    LoadGenerator.connect(plan, radios, List.of(processes.get(0).address()), keys);
            radios.execute(load::begin);
            TimeUnit.MICROSECONDS.sleep(plan.warmUpUs());
            Map<ChildProcess, Duration> before =
                    processes.stream().collect(Collectors.toMap(process -> process, ChildProcess::cpuTime));
            TimeUnit.MICROSECONDS.sleep(plan.measuredUs());
            List<Double> cores = processes.stream()
                    .map(process ->
                            Micros.of(process.cpuTime().minus(before.get(process))) / (double) plan.measuredUs())
                    .toList();
            if (!radios.await(load::isDone, PATIENCE)) throw new Failure("the reports were not all taken");
            return radios.call(nowUs -> new Run(load.reports(), load.transmissions(), cores));
        }
    }

    /** A new worker, in a group of its own, merges the whole topic again as fast as it can. */
    private static void addBacklog(
            BenchResult table, ChildProcess worker, Consumer<String, byte[]> topic, Run live, long framesBefore)
            throws IOException, InterruptedException {
        worker.awaitLog("Merging partitions");
        long startUs = SystemTime.nowUs();
        Duration cpuBefore = worker.cpuTime();
        Await.until("the backlog is merged", () -> length(topic) >= 2 * framesBefore);
        double seconds = (SystemTime.nowUs() - startUs) / 1e6;
        double cores = Micros.of(worker.cpuTime().minus(cpuBefore)) / 1e6 / seconds;
        worker.terminate();
        addRow(table, "worker, on a backlog", Math.round(live.reports() / seconds), live, cores, worker);
    }

    private static void addRow(
            BenchResult table, String name, LoadGenerator.Plan plan, Run run, int process, ChildProcess merger)
            throws IOException, InterruptedException {
        addRow(table, name, plan.reportsPerSecond(), run, run.cores().get(process), merger);
    }

    private static void addRow(BenchResult table, String name, long rate, Run run, double cores, ChildProcess merger)
            throws IOException, InterruptedException {
        long frames = merger.finalCount("frames");
        long lost = run.reports() - frames - merger.finalCount("duplicates");
        table.row(
                name,
                rate,
                run.reports(),
                lost,
                run.onAir(),
                frames,
                BenchResult.percent(cores, 0),
                perCpuSecond(rate, cores),
                merger.peakMb() + " MB");
    }

    private static void addHelper(
            BenchResult table, String name, LoadGenerator.Plan plan, double cores, ChildProcess process) {
        long rate = plan.reportsPerSecond();
        table.row(
                name,
                rate,
                "",
                "",
                "",
                "",
                BenchResult.percent(cores, 0),
                perCpuSecond(rate, cores),
                process.peakMb() + " MB");
    }

    private static long perCpuSecond(long rate, double cores) {
        return Math.round(rate / cores / 1000) * 1000;
    }

    private static BenchResult sizing(LoadGenerator.Plan plan, Run live, double topicBytes) {
        var table = new BenchResult(
                "Extrapolated, not measured: " + BenchResult.decimal(SITE_RADIOS, 0)
                        + " radios, with each process at half a core.",
                "Reports/s a radio",
                "Reports/s",
                "Relays",
                "Workers",
                "Broker cores",
                "Into Kafka, before replicas");
        for (long each : REPORTS_A_RADIO) {
            long rate = each * SITE_RADIOS;
            List<Long> needed = live.cores().stream()
                    .map(cores -> (long) Math.ceil(cores * rate / plan.reportsPerSecond() / BUSY_SHARE))
                    .toList();
            table.row(
                    each,
                    rate,
                    needed.get(0),
                    needed.get(1),
                    needed.get(2),
                    BenchResult.decimal(topicBytes * rate / 1e6, 0) + " MB/s");
        }
        return table;
    }

    /** Returns the topic's length, once the worker's window has emptied. */
    private static long awaitStandstill(Consumer<String, byte[]> topic) throws InterruptedException {
        for (long before = -1; ; TimeUnit.SECONDS.sleep(4)) {
            long length = length(topic);
            if (length == before) return length;
            before = length;
        }
    }

    private static long length(Consumer<String, byte[]> topic) {
        return topic.endOffsets(topic.assignment()).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }
}

package dingo.testbed.cli;

import dingo.testbed.bench.AccuracyBench;
import dingo.testbed.bench.Bench;
import dingo.testbed.bench.shell.CoresBench;
import dingo.testbed.bench.shell.DaemonBench;
import dingo.testbed.bench.shell.KafkaBench;
import dingo.testbed.bench.shell.MergeBench;
import dingo.testbed.bench.shell.OverloadBench;
import dingo.testbed.bench.shell.PlanBench;
import dingo.testbed.bench.shell.RankBench;
import dingo.testbed.bench.shell.SnifferBench;
import dingo.testbed.shell.Hardware;
import dingo.testbed.shell.TempFolder;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs benchmarks and prints their tables. */
@Command(
        name = "bench",
        description = "Runs the benchmarks behind docs/performance.md, and prints Markdown.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  testbed bench", "  testbed bench merge --traces captures/"})
final class BenchCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "NAME",
            description = "cores, merge, daemon, overload, kafka, accuracy, rank, plan, sniffer (default: all).")
    private List<String> names = new ArrayList<>();

    @Option(names = "--traces", paramLabel = "DIR", description = "Have `merge` use the captures in this folder.")
    private @Nullable Path traces;

    @Option(
            names = "--rate",
            paramLabel = "N",
            description =
                    "Reports a second: the only rate that `daemon` tries, and the capacity that `overload` doubles.")
    private @Nullable Long rate;

    @Option(names = "--quick", description = "Run at a tiny size, at which the times mean nothing.")
    private boolean quick;

    private Map<String, Bench> benches() {
        var all = new LinkedHashMap<String, Bench>();
        all.put("cores", new CoresBench());
        all.put("merge", new MergeBench(traces));
        all.put("daemon", new DaemonBench(rate));
        all.put("overload", new OverloadBench(rate));
        all.put("kafka", new KafkaBench());
        all.put("accuracy", new AccuracyBench());
        all.put("rank", new RankBench());
        all.put("plan", new PlanBench());
        all.put("sniffer", new SnifferBench());
        return all;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, Bench> all = benches();
        for (String name : names) {
            if (!all.containsKey(name)) {
                throw new ParameterException(
                        spec.commandLine(),
                        "no benchmark is called " + name + "; there are " + String.join(", ", all.keySet()));
            }
        }
        if (rate != null && (rate < 10_000 || rate > 5_000_000)) {
            throw new ParameterException(spec.commandLine(), "--rate must be from 10000 to 5000000");
        }
        if (!names.isEmpty()) all.keySet().retainAll(names);
        TestbedCommand.logWarningsOnly();
        PrintWriter out = spec.commandLine().getOut();
        out.println("Hardware: " + Hardware.describe() + ".");
        for (Map.Entry<String, Bench> bench : all.entrySet()) {
            out.println("\n## " + bench.getKey() + "\n");
            out.flush();
            try (var folder = TempFolder.create("dingo-bench")) {
                out.println(bench.getValue().run(folder.path(), quick));
            }
        }
        out.flush();
        return 0;
    }
}

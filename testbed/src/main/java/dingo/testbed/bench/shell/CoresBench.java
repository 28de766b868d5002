package dingo.testbed.bench.shell;

import dingo.error.Failure;
import dingo.testbed.bench.Bench;
import dingo.testbed.bench.BenchResult;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks of {@link CoreMicrobenchmarks}, each in a JVM of its own. */
public final class CoresBench implements Bench {
    @Override
    public BenchResult run(Path folder, boolean quick) {
        TimeValue iteration = TimeValue.milliseconds(quick ? 10 : 1000);
        // JMH's lock keeps two measurements apart, and a quick run measures nothing.
        if (quick) System.setProperty("jmh.ignoreLock", "true");
        var options = new OptionsBuilder()
                .include(Pattern.quote(CoreMicrobenchmarks.class.getName()))
                .forks(1)
                .jvmArgsAppend("-Xms512m")
                .warmupIterations(quick ? 0 : 3)
                .warmupTime(iteration)
                .measurementIterations(quick ? 1 : 5)
                .measurementTime(iteration)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        var table =
                new BenchResult("JMH, on one thread.", "Benchmark", "Operations/s", "Slowest second", "Fastest second");
        try {
            for (RunResult run : new Runner(options).run()) {
                var rates = run.getPrimaryResult().getStatistics();
                table.row(
                        run.getPrimaryResult().getLabel(),
                        Math.round(rates.getMean()),
                        Math.round(rates.getMin()),
                        Math.round(rates.getMax()));
            }
        } catch (RunnerException e) {
            throw new Failure("JMH failed", e);
        }
        return table;
    }
}

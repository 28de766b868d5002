package dingo.testbed.cli;

import ch.qos.logback.classic.Level;
import dingo.testbed.experiment.Baselines;
import dingo.testbed.experiment.Experiment;
import dingo.testbed.experiment.Trials;
import dingo.testbed.report.Report;
import dingo.testbed.report.Section;
import dingo.testbed.report.Svg;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs the sampling experiments, and reports on them. */
@Command(
        name = "compare",
        description = "Runs the sampling experiments on simulated air, prints Markdown, and writes an HTML report.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  testbed compare",
            "  testbed compare coordination --full",
            "  testbed compare present-day --seeds 2 --minutes 1 --json"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CompareCommand implements Runnable {
    private static final String PREFACE =
            "Every figure here is simulated, except those marked as a paper's. The daemons'"
                    + " own code runs on a model of a building's Wi-Fi, and all ways of sampling hear the same air. A figure is"
                    + " the mean over the seeds, with the least and the most in brackets. A frame is audible if some monitor on"
                    + " its channel would have decoded it, and unique frames are counted from the air's truth.";
    private static final int SEEDS_MAX = 1000;
    private static final int MINUTES_MAX = 1440;
    /** Roughly what a seed of the largest site needs. */
    private static final long TRIAL_BYTES = 1L << 30;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "EXPERIMENT",
            completionCandidates = Names.class,
            description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
    private List<String> names = new ArrayList<>();

    @Option(names = "--seeds", paramLabel = "N", description = "How many airs to try (default: 4; campus 2).")
    private @Nullable Integer seeds;

    @Option(names = "--minutes", paramLabel = "N", description = "Air to measure for each seed, after the warm-up.")
    private @Nullable Double minutes;

    @Option(names = "--full", description = "Run `coordination` for the paper's hour.")
    private boolean full;

    @Option(names = "--plot", paramLabel = "FILE", description = "Also write the sites' shares of frames, as SVG.")
    private @Nullable Path plot;

    @Mixin
    private ReportOptions output;

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Experiment.all().keySet().iterator();
        }
    }

    @Override
    public void run() {
        Collection<Experiment> experiments = chosen();
        require(seeds == null || (seeds >= 1 && seeds <= SEEDS_MAX), "--seeds must be 1 to " + SEEDS_MAX);
        require(
                minutes == null || (minutes >= 0.1 && minutes <= MINUTES_MAX),
                "--minutes must be 0.1 to " + MINUTES_MAX);
        require(minutes == null || !full, "give --minutes or --full, not both");
        require(
                plot == null || experiments.stream().anyMatch(Baselines.class::isInstance),
                "--plot needs one of present-day, department, dual-band and campus");
        output.page(spec);
        if (plot != null) ReportOptions.checked(plot);
        // Sniffers would warn of every network that they are too narrow for, which is what is being measured.
        TestbedCommand.logFrom(Level.ERROR);
        var report = new Report("How much of the air dingo captures", PREFACE, true, runAll(experiments));
        output.publish(report, spec);
        if (plot != null) {
            ReportOptions.write(plot, Svg.of(Baselines.headline(report).orElseThrow()), spec);
        }
    }

    private Collection<Experiment> chosen() {
        Map<String, Experiment> all = Experiment.all();
        for (String name : names) {
            require(
                    all.containsKey(name),
                    "no experiment is called " + name + "; there are " + String.join(", ", all.keySet()));
        }
        if (!names.isEmpty()) all.keySet().retainAll(names);
        return all.values();
    }

    private List<Section> runAll(Collection<Experiment> experiments) {
        Runtime runtime = Runtime.getRuntime();
        int threads = (int) Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / TRIAL_BYTES));
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            var trials =
                    new Trials(seeds, minutes, full, pool, spec.commandLine().getErr()::println);
            return experiments.stream()
                    .map(experiment -> experiment.run(trials))
                    .toList();
        } finally {
            pool.shutdownNow();
        }
    }

    private void require(boolean holds, String message) {
        if (!holds) throw new ParameterException(spec.commandLine(), message);
    }
}

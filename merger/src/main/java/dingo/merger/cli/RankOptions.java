package dingo.merger.cli;

import dingo.merger.files.FileMerge;
import dingo.merger.files.Trace;
import dingo.merger.rank.Ranking;
import dingo.runtime.shell.SystemTime;
import dingo.wifi.capture.FileNames;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** How traces are ranked, for {@code rank} and {@code merge --top}. */
final class RankOptions {
    @Option(names = "--method", paramLabel = "NAME", description = "How to rank: hamiltonian (the default) or greedy.")
    private Ranking.Method method = Ranking.Method.HAMILTONIAN;

    @Option(names = "--start", paramLabel = "TRACE", description = "The trace to rank first (default: the best).")
    private @Nullable String start;

    record Ranked(Ranking ranking, List<Integer> order, FileMerge.Result merge) {}

    Ranked rank(CommandSpec spec, List<Trace> traces) {
        OptionalInt first = IntStream.range(0, traces.size())
                .filter(i -> isStart(traces.get(i)))
                .findFirst();
        if (start != null && first.isEmpty()) {
            throw new ParameterException(spec.commandLine(), "--start " + start + " is not one of the traces");
        }
        var ranking = new Ranking(traces.stream().map(Trace::radio).toList());
        var progress = new ProgressLine(spec.commandLine().getErr(), traces, SystemTime::nowUs);
        FileMerge.Result merge = FileMerge.run(traces, false, ranking, progress);
        return new Ranked(ranking, ranking.order(method, first), merge);
    }

    private boolean isStart(Trace trace) {
        if (start == null) return false;
        String name = FileNames.text(FileNames.path(start));
        return name.equals(trace.radio()) || absolute(name).equals(absolute(trace.label()));
    }

    private static Path absolute(String name) {
        return FileNames.path(name).toAbsolutePath().normalize();
    }
}

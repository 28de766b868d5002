package dingo.merger.cli;

import dingo.error.Failure;
import dingo.merger.files.FileMerge;
import dingo.merger.files.Trace;
import dingo.merger.files.Traces;
import dingo.merger.publish.FrameWriter;
import dingo.merger.publish.shell.BackgroundWriter;
import dingo.runtime.shell.SystemTime;
import dingo.wifi.capture.CaptureMetadata;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "merge",
        description = "Merges capture files into one, with each transmission once. Their clocks need not agree.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  merger merge -o all.pcapng am01.pcap am02.pcapng.gz", "  merger merge --top 3 --json am*.pcap"})
final class MergeCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "TRACE",
            arity = "1..*",
            description = "pcap, pcapng or a Kismet log, compressed or not; - is standard input.")
    private List<Path> files;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(names = "--headers-only", description = "Leave out the frames' bodies, and decryption secrets.")
    private boolean headersOnly;

    @Option(names = "--top", paramLabel = "K", description = "Rank the traces, and merge only the first K.")
    private int top = Integer.MAX_VALUE;

    @Mixin
    private RankOptions rankOptions = new RankOptions();

    @Override
    public void run() {
        if (top < 1) throw new ParameterException(spec.commandLine(), "--top must be at least 1");
        output.file().ifPresent(this::refuseToOverwriteAnInput);
        PrintWriter err = spec.commandLine().getErr();
        try (var opened = new Traces(files)) {
            List<Trace> traces = top < opened.all().size() ? best(opened.all(), err) : opened.all();
            MergeSummary.print(merge(opened, traces, err), err);
            if (output.isPcapng() && opened.metadataOverflowed()) {
                err.println("warning: secrets, names and comments past the first " + (CaptureMetadata.MAX_BYTES >> 20)
                        + " MiB are left out");
            }
        } catch (IOException e) {
            if (!output.readerLeft(e)) throw output.failure(e);
        }
    }

    private FileMerge.Result merge(Traces opened, List<Trace> traces, PrintWriter err) throws IOException {
        try (var writer = new BackgroundWriter(
                output.replace(out -> FrameWriter.mergedFile(out, opened.inputs(traces.size()), headersOnly)))) {
            return FileMerge.run(traces, output.isPcapng(), writer, new ProgressLine(err, traces, SystemTime::nowUs));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private List<Trace> best(List<Trace> traces, PrintWriter err) {
        RankOptions.Ranked ranked = rankOptions.rank(spec, traces);
        double share = ranked.ranking().coverage(ranked.order())[top - 1];
        err.printf(
                Locale.ROOT,
                "The top %d of %d traces hold %.1f%% of the unique frames.%n",
                top,
                traces.size(),
                100 * share);
        return ranked.order().stream().limit(top).sorted().map(traces::get).toList();
    }

    private void refuseToOverwriteAnInput(Path target) {
        for (Path named : files) {
            Path file = named.toString().equals("-") ? Path.of("/dev/stdin") : named;
            try {
                if (!Files.exists(target) || !Files.exists(file) || !Files.isSameFile(target, file)) continue;
            } catch (IOException e) {
                throw new Failure("cannot read " + file, e);
            }
            throw new ParameterException(
                    spec.commandLine(), "the output " + target + " is also an input; choose another name");
        }
    }
}

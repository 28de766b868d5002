package dingo.testbed.bench.shell;

import dingo.error.Failure;
import dingo.testbed.bench.AirTraces;
import dingo.testbed.bench.Bench;
import dingo.testbed.bench.BenchResult;
import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.LoopbackSite;
import dingo.testbed.shell.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Times {@code merger merge} and mergecap in turns, as whole processes that write pcapng. */
public final class MergeBench implements Bench {
    private static final String PEER = "mergecap";

    private final @Nullable Path given;

    private record Sample(double seconds, long peakMb) {}

    /** @param given a folder of traces to use in place of simulated ones */
    public MergeBench(@Nullable Path given) {
        this.given = given;
    }

    @Override
    public BenchResult run(Path folder, boolean quick) throws IOException, InterruptedException {
        int runs = quick ? 1 : 5;
        var table = new BenchResult(
                "Whole processes in turns; median of " + runs + " runs.",
                "Copies",
                "On air",
                "Frames written",
                "merger merge",
                "Peak RSS",
                PEER,
                "Peak RSS",
                "Ratio");
        if (given != null) {
            addRow(table, folder, tracesIn(given), "unknown", runs);
        } else {
            long copies = quick ? 20_000 : 2_700_000;
            for (long size : List.of(copies / 10, copies)) {
                AirTraces.Written traces = AirTraces.busy(folder, size);
                addRow(table, folder, traces.files(), traces.transmissions(), runs);
            }
        }
        if (!Programs.isInstalled(PEER)) {
            table.note("mergecap is not installed; Debian has it in wireshark-common.");
        }
        return table;
    }

    private static List<Path> tracesIn(Path folder) {
        try (Stream<Path> all = Files.list(folder)) {
            List<Path> files = all.filter(file -> file.toString().matches(".*\\.(p?cap|pcapng)(\\.gz)?"))
                    .map(Path::toAbsolutePath)
                    .sorted()
                    .toList();
            if (files.isEmpty()) throw new Failure(folder + " holds no .pcap, .pcapng or .cap file");
            return files;
        } catch (IOException e) {
            throw new Failure("cannot list " + folder, e);
        }
    }

    private static void addRow(BenchResult table, Path folder, List<Path> files, Object onAir, int runs)
            throws IOException, InterruptedException {
        Path output = folder.resolve("merged.pcapng");
        var ours = new ArrayList<Sample>();
        var peers = new ArrayList<Sample>();
        long copies = 0;
        long frames = 0;
        for (int run = 0; run < runs; run++) {
            try (var site = new LoopbackSite()) {
                ChildProcess merger = site.start("merger", "merge", "-o", output, files);
                ours.add(new Sample(merger.timeSuccess(), merger.peakMb()));
                MatchResult summary = merger.awaitLog("Read (\\d+) frames.* wrote (\\d+) frames");
                copies = Long.parseLong(summary.group(1));
                frames = Long.parseLong(summary.group(2));
            }
            Files.delete(output);
            if (!Programs.isInstalled(PEER)) continue;
            try (var site = new LoopbackSite()) {
                ChildProcess peer = site.startProgram(PEER, "-w", output, files);
                peers.add(new Sample(peer.timeSuccess(), peer.peakMb()));
            }
            Files.delete(output);
        }
        String ratio = peers.isEmpty() ? "-" : BenchResult.decimal(medianS(ours) / medianS(peers), 2);
        table.row(copies, onAir, frames, time(ours), memory(ours), time(peers), memory(peers), ratio);
    }

    private static double medianS(List<Sample> samples) {
        return samples.stream().mapToDouble(Sample::seconds).sorted().toArray()[samples.size() / 2];
    }

    private static String time(List<Sample> samples) {
        return samples.isEmpty() ? "-" : BenchResult.decimal(medianS(samples), 2) + " s";
    }

    private static String memory(List<Sample> samples) {
        return samples.stream()
                .map(Sample::peakMb)
                .filter(mb -> mb > 0)
                .max(Long::compare)
                .map(mb -> mb + " MB")
                .orElse("-");
    }
}

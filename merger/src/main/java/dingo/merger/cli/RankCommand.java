package dingo.merger.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dingo.merger.counters.MergeCounter;
import dingo.merger.files.Trace;
import dingo.merger.files.Traces;
import dingo.merger.rank.Ranking;
import dingo.runtime.text.Text;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "rank",
        description = "Orders traces so that the first few hold most of the unique frames.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  merger rank am*.pcap", "  merger rank --method greedy --json am*.pcap"})
final class RankCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "TRACE", arity = "1..*", description = "Capture files of one period.")
    private List<Path> files;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private RankOptions options = new RankOptions();

    @Override
    public void run() {
        try (var opened = new Traces(files)) {
            List<Trace> traces = opened.all();
            RankOptions.Ranked ranked = options.rank(spec, traces);
            MergeSummary.printWarnings(ranked.merge(), spec.commandLine().getErr());
            ObjectNode report = JsonNodeFactory.instance.objectNode();
            addOrder(report.putArray("order"), traces, ranked.ranking(), ranked.order());
            addOrder(
                    report.putArray("given"),
                    traces,
                    ranked.ranking(),
                    IntStream.range(0, traces.size()).boxed().toList());
            report.put("frames", ranked.merge().counters().get(MergeCounter.FRAMES));
            report.put("exact", ranked.ranking().isExact());
            PrintWriter out = spec.commandLine().getOut();
            if (json) out.println(report);
            else printTable(report, out);
            out.flush();
        }
    }

    private static void addOrder(ArrayNode rows, List<Trace> traces, Ranking ranking, List<Integer> order) {
        double[] coverage = ranking.coverage(order);
        for (int i = 0; i < order.size(); i++) {
            rows.addObject().put("trace", traces.get(order.get(i)).label()).put("coverage", coverage[i]);
        }
    }

    private static void printTable(JsonNode report, PrintWriter out) {
        out.println("rank  coverage  as given  trace");
        for (int i = 0; i < report.path("order").size(); i++) {
            JsonNode row = report.path("order").path(i);
            out.printf(
                    Locale.ROOT,
                    "%4d  %7.1f%%  %7.1f%%  %s%n",
                    i + 1,
                    100 * row.path("coverage").asDouble(),
                    100 * report.path("given").path(i).path("coverage").asDouble(),
                    Text.printable(row.path("trace").asText()));
        }
        out.println("Coverage is the " + (report.path("exact").asBoolean() ? "" : "estimated ") + "share of all "
                + report.path("frames") + " unique frames that the traces so far hold.");
    }
}

package dingo.testbed.bench.shell;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.testbed.air.Air;
import dingo.testbed.air.Site;
import dingo.testbed.bench.AirTraces;
import dingo.testbed.bench.Bench;
import dingo.testbed.bench.BenchResult;
import dingo.testbed.shell.LoopbackSite;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How much of the unique frames the first few of eight simulated traces hold, in each order of {@code merger rank}. */
public final class RankBench implements Bench {
    private static final int MONITORS = 8;

    @Override
    public BenchResult run(Path folder, boolean quick) throws IOException, InterruptedException {
        int seeds = quick ? 1 : 5;
        Site site = Site.department().withMonitors(MONITORS);
        var means = new LinkedHashMap<String, double[]>();
        for (int seed = 1; seed <= seeds; seed++) {
            List<Path> files = AirTraces.write(
                            folder, new Air(site, seed), site.apChannels().get(0), quick ? 5_000 : 200_000)
                    .files();
            JsonNode greedy = rank(files, "greedy");
            Map<String, JsonNode> orders = new LinkedHashMap<>();
            orders.put("hamiltonian", rank(files, "hamiltonian").path("order"));
            orders.put("greedy", greedy.path("order"));
            orders.put("as given", greedy.path("given"));
            orders.forEach((name, order) -> {
                double[] mean = means.computeIfAbsent(name, unseen -> new double[MONITORS]);
                for (int i = 0; i < MONITORS; i++) {
                    mean[i] += order.path(i).path("coverage").asDouble() / seeds;
                }
            });
        }
        var table = new BenchResult(
                "Simulated: eight monitors of the department on channel 1; mean coverage over " + seeds + " seeds.",
                "Order",
                "1 trace",
                "2",
                "3",
                "4",
                "5",
                "6",
                "7",
                "8");
        means.forEach((name, mean) -> table.row(Stream.concat(
                        Stream.of(name), Arrays.stream(mean).mapToObj(share -> BenchResult.percent(share, 1)))
                .toArray()));
        return table;
    }

    private static JsonNode rank(List<Path> files, String method) throws IOException, InterruptedException {
        try (var site = new LoopbackSite()) {
            List<String> lines = site.start("merger", "rank", "--json", "--method", method, files)
                    .awaitSuccess();
            return new ObjectMapper().readTree(String.join("\n", lines));
        }
    }
}

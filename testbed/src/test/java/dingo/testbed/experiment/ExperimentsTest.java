package dingo.testbed.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.runtime.core.Micros;
import dingo.testbed.air.Air;
import dingo.testbed.air.Site;
import dingo.testbed.report.Json;
import dingo.testbed.report.Report;
import dingo.testbed.simulation.Deployment;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExperimentsTest {
    private static final Site TINY = Site.department().withMonitors(4).withClients(8);

    private static Report run(Experiment experiment, double minutes) {
        var trials = new Trials(1, minutes, false, Runnable::run, progress -> {});
        return new Report("", "", true, List.of(experiment.run(trials)));
    }

    private static JsonNode tables(Report report) throws IOException {
        return new ObjectMapper().readTree(Json.of(report)).get("tables");
    }

    @Test
    void baselinesRepeatAndRankProportionalBelowCoverageBelowTheCeiling() throws IOException {
        var experiment = new Baselines("tiny", TINY, 1, 1);
        Report report = run(experiment, 0.2);
        assertThat(tables(run(experiment, 0.2))).isEqualTo(tables(report));
        var shares = new HashMap<String, Double>();
        for (JsonNode row : tables(report).get("tiny")) {
            shares.put(row.get("sampling").asText(), row.at("/frames/mean").asDouble());
        }
        assertThat(Stream.of("proportional", "coverage", "ceiling").map(shares::get))
                .isSorted()
                .doesNotHaveDuplicates()
                .endsWith(1.0);
        assertThat(Baselines.headline(report).orElseThrow().places()).containsExactly("tiny, 4 radios");
    }

    @Test
    void fixedRadiosCoverEveryBusyChannelAtItsFullWidth() {
        Site site = Site.presentDay();
        int[] channels = FixedChannels.of(site);
        assertThat(Arrays.stream(channels).distinct().boxed()).containsExactlyInAnyOrderElementsOf(site.apChannels());
        for (int monitor = 0; monitor < channels.length; monitor++) {
            assertThat(site.channelsOf(monitor)).contains(channels[monitor]);
            assertThat(site.monitorModel(monitor).capabilities().widthMhz())
                    .isGreaterThanOrEqualTo(site.widthMhz(channels[monitor]));
        }
    }

    @Test
    void sniffersLearnEveryWidthFromTheBeaconsUnlessTheyAreKeptNarrow() {
        var air = new Air(Site.presentDay(), 1);
        var learnt = new HashSet<Integer>();
        var narrow = new HashSet<Integer>();
        SamplingMethod.FIXED
                .deploy(air, 1)
                .onCopy((monitor, report, truth) ->
                        learnt.add(truth.modulation().widthMhz()));
        SamplingMethod.NARROW
                .deploy(air, 1)
                .onCopy((monitor, report, truth) ->
                        narrow.add(truth.modulation().widthMhz()));
        air.advanceTo(5 * Micros.SECOND);
        assertThat(learnt).containsExactlyInAnyOrder(20, 40, 80, 160);
        assertThat(narrow).containsExactly(20);
    }

    @Test
    void annealingLowersOverlap() throws IOException {
        JsonNode overlap = tables(run(new Coordination(), 0.34)).get("overlap");
        assertThat(overlap.at("/1/annealing/mean").asDouble())
                .isPositive()
                .isLessThan(overlap.at("/0/annealing/mean").asDouble());
    }

    @Test
    void aShortProportionalCycleFollowsASpikeAndAnEqualOneDoesNot() throws IOException {
        JsonNode shortest = tables(run(new SingleSniffer(), 0.25)).at("/single/0");
        assertThat(shortest.at("/spikeEqual/mean").asDouble()).isBetween(0.05, 0.3);
        assertThat(shortest.at("/spikeRatio/mean").asDouble()).isGreaterThan(2);
    }

    @Test
    void aSnifferWithNoMergerToFeedHoardsNothing() {
        var air = new Air(TINY, 1);
        Deployment deployment = SamplingMethod.FIXED.deploy(air, 1);
        CapturedFrames captured = CapturedFrames.of(deployment, TimeSpan.whole(0, 5 * Micros.SECOND));
        air.advanceTo(5 * Micros.SECOND);
        deployment.endCapture();
        air.advanceTo(6 * Micros.SECOND);
        assertThat(captured.frames()).isPositive();
        assertThat(deployment.monitors()).allMatch(monitor -> monitor.sniffer().pending() == 0);
    }
}

package dingo.controller.core;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.controller.plan.Survey;
import dingo.controller.zones.NeighborGraph;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Plans decide where radios listen, which decides the frames that they share, which decides the next plan. */
class NeighborLoopTest {
    private final SiteFixture site = new SiteFixture();
    private final FakeSniffer a = site.sniffer("a");
    private final FakeSniffer b = site.sniffer("b");
    private final SplittableRandom random = new SplittableRandom(1);

    /** Returns how many frames both heard. */
    private int air(int seconds, boolean inEarshot) {
        int shared = 0;
        for (int i = 0; i < seconds * 50; i++) {
            site.network.run(20_000);
            int mhz = random.nextBoolean() ? 2412 : 2437;
            List<String> tuned = Stream.of(a, b)
                    .filter(sniffer -> sniffer.mhzAt(site.network.nowUs()) == mhz)
                    .map(sniffer -> sniffer.id)
                    .toList();
            if (inEarshot && tuned.size() == 2) {
                site.heard(0, "a", "b");
                shared++;
            } else {
                tuned.forEach(id -> site.heard(0, id));
            }
        }
        return shared;
    }

    private void keepBothOnOneChannel() {
        a.channels = List.of(2412);
        b.channels = List.of(2412);
    }

    @Test
    void neighboursThatAPlanHidesAreKeptUntilTheLongLimitAndThenLearntAgain() {
        assertThat(air(3, true)).isPositive();
        air(3400, false);
        assertThat(site.plans).allMatch(report -> report.survey().neighbors().size() == 1);
        assertThat(site.plans).allMatch(report -> report.plan().overlapAfterMs() == 0);
        air(240, false);
        assertThat(site.lastPlan().survey().neighbors()).isEmpty();
        air(100, true);
        assertThat(site.lastPlan().survey().neighbors()).hasSize(1);
    }

    @Test
    void coordinatedNeighboursStayApartRoundAfterRound() {
        int sharedAlone = air(3, true);
        assertThat(air(600, true)).isLessThan(sharedAlone);
        assertThat(site.plans)
                .hasSizeGreaterThan(29)
                .allMatch(report -> report.survey().neighbors().size() == 1);
    }

    @Test
    void radiosThatSitTogetherAndShareNothingAreForgotten() {
        keepBothOnOneChannel();
        air(30, true);
        assertThat(site.lastPlan().survey().neighbors()).hasSize(1);
        air(40, false);
        assertThat(site.lastPlan().survey().neighbors()).isEmpty();
    }

    @Test
    void nothingIsForgottenWhileTheMergerIsAway() {
        keepBothOnOneChannel();
        air(30, true);
        site.run(300);
        assertThat(site.lastPlan().survey().neighbors()).hasSize(1);
    }

    @Test
    void aFullGraphTakesNoNewPairButKeepsItsOwn() {
        var graph = new NeighborGraph();
        for (int i = 0; i < NeighborGraph.PAIRS_PER_RADIO; i++) {
            assertThat(graph.shared(new Survey.Pair("a", "r" + i), 1, 0)).isTrue();
        }
        assertThat(graph.shared(new Survey.Pair("a", "b"), 1, 0)).isFalse();
        assertThat(graph.shared(new Survey.Pair("r0", "a"), 1, 0)).isTrue();
    }
}

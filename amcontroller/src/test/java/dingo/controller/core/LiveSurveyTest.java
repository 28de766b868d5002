package dingo.controller.core;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.controller.config.ControllerSettings;
import dingo.controller.counters.ControllerCounter;
import dingo.controller.plan.AnnealingScheduler;
import dingo.controller.plan.ListeningIntervals;
import dingo.controller.plan.ShuffledScheduler;
import dingo.controller.plan.Survey;
import dingo.controller.survey.Sampling;
import dingo.proto.control.ControlMessage;
import dingo.proto.filter.Filter;
import dingo.proto.schedule.Slot;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.RadioFacts;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveSurveyTest {
    private final Office office = new Office(ControllerSettings.DEFAULT);

    private double perSecond(int place, String sender) {
        Survey.Channel channel = office.surveyed(place);
        return 1000 * channel.heard().getOrDefault(sender, 0.0) / channel.listenedMs();
    }

    @Test
    void ratesAreRightFromTheFirstPlanAlthoughTheStreamLags() {
        Survey.Channel first =
                office.site.plans.get(0).survey().radios().get(0).channels().get(0);
        assertThat(first.heard()).containsOnlyKeys(Office.LAPTOP);
        assertThat(first.heard().get(Office.LAPTOP))
                .isBetween(0.0899 * first.listenedMs(), 0.0901 * first.listenedMs());
        assertThat(perSecond(1, Office.PHONE)).isBetween(9.99, 10.01);
        assertThat(office.lastPlan().survey().weights()).isEmpty();
    }

    @Test
    void anAckCountsForWhoeverAnswersAndBadFramesForNobody() {
        office.run(15);
        office.hear(MacHeader.of(new byte[] {(byte) 0xd4, 0, 0, 0, 2, 0, 0, 0, 0, 1}), 0, 2412, "a");
        office.hear(Office.data(8, 0), RadioFacts.CORRUPT, 2412, "a");
        office.hear(Office.data(9, 0), MergedFrame.LATE, 2412, "a");
        office.run(5);
        assertThat(office.surveyed(0).heard()).containsOnlyKeys(Office.LAPTOP, "answers " + Office.LAPTOP);
    }

    @Test
    void dataOnAWideChannelIsCountedApart() {
        office.b.wide = List.of(new ControlMessage.WideChannel(2412, 40));
        office.run(20);
        assertThat(office.surveyed(0).heard()).containsOnlyKeys("data from " + Office.LAPTOP);
        assertThat(office.surveyed(1).heard()).containsOnlyKeys(Office.PHONE);
    }

    @Test
    void whatLeaksFromAnAdjacentChannelIsNoDemand() {
        office.a.channels = List.of(2412, 2422, 2427);
        office.a.counts = mhz -> new ControlMessage.ChannelCount(mhz, mhz == 2412 ? 90 : 40, 0, 1_000_000);
        for (int second = 0; second < 45; second++) {
            office.run(1);
            for (int i = 0; i < 80; i++) {
                office.hear(Office.data(MacAddress.parse(Office.LAPTOP), 0), 0, i < 40 ? 2422 : 2427, "a");
            }
        }
        assertThat(office.surveyed(1).heard()).containsOnlyKeys(Office.LAPTOP);
        assertThat(office.a.schedule().slots()).map(Slot::dwellMs).containsExactly(748, 20, 332);
    }

    @Test
    void withTheMergerAwayTheRadiosOwnCountsTakeOver() {
        office.merging = false;
        office.run(200);
        assertThat(office.surveyed(0).heard()).containsOnlyKeys("unknown at a on 2412");
        assertThat(perSecond(0, "unknown at a on 2412")).isBetween(89.9, 90.1);
    }

    @Test
    void aMillionAddressesFitAndStillCountAndCrowdOutNoOtherChannel() {
        for (int i = 0; i < 1_000_000; i++) office.hear(Office.data(0x0a00_0000_0000L + i, 0), 0, 2412, "a");
        office.a.counts = mhz -> Office.count(mhz, 1_000_000, 10);
        office.site
                .controller
                .focusTable()
                .focus(Filter.parse("radio=c"), 1, Duration.ofSeconds(9), office.site.network.nowUs());
        office.run(1);
        Survey.Channel flooded = office.surveyed(0);
        assertThat(flooded.heard()).hasSizeBetween(500, 2048).containsKey(Office.LAPTOP);
        assertThat(flooded.heard().get("unknown at a on 2412")).isGreaterThan(0.99 * flooded.frames());
        assertThat(perSecond(1, Office.PHONE)).isBetween(9.99, 10.01);
        assertThat(office.site.count(ControllerCounter.FLOWS_FOLDED)).isGreaterThan(990_000);
    }

    @ParameterizedTest
    @CsvSource({
        "equal,367,367,9",
        "proportional,972,108,1",
        "bytes,540,540,9",
        "clients,540,540,9",
        "access-points,540,540,9",
        "equal-count,58,521,81",
        "voice,20,1060,0"
    })
    void theStrategySetsTheDwellsAndTheWeights(String name, int oneMs, int sixMs, double phoneOverLaptop) {
        var other = new Office(ControllerSettings.DEFAULT.withSampling(Sampling.parse(name)));
        assertThat(other.a.schedule().slots().get(0).dwellMs()).isBetween(oneMs - 1, oneMs + 1);
        assertThat(other.a.schedule().slots().get(1).dwellMs()).isBetween(sixMs - 1, sixMs + 1);
        Map<String, Double> weights = other.lastPlan().survey().weights();
        double laptop = weights.getOrDefault(Office.LAPTOP, 1.0);
        double phone = weights.getOrDefault(Office.PHONE, 1.0);
        assertThat(laptop / phone * phoneOverLaptop).isBetween(0.999 * Math.signum(phoneOverLaptop), 1.001);
        assertThat(laptop == 0).isEqualTo(name.equals("voice"));
    }

    @Test
    void alertsShareTheCycleEquallyUntilAChannelHasSuspiciousFrames() {
        var watched = new Office(ControllerSettings.DEFAULT.withSampling(Sampling.ALERTS));
        assertThat(watched.a.schedule().slots()).allMatch(slot -> Math.abs(slot.dwellMs() - 367) <= 1);
        watched.a.counts =
                mhz -> new ControlMessage.ChannelCount(mhz, 90, 900, 1_000_000, 1, 1, 0, mhz == 2437 ? 50 : 0);
        watched.run(45);
        assertThat(watched.a.schedule().slots()).anyMatch(slot -> slot.mhz() == 2437 && slot.dwellMs() > 1000);
    }

    @Test
    void anAdaptiveCycleGrowsOnSteadyAirAndShrinksWhenTrafficMoves() {
        var adaptive = new Office(ControllerSettings.DEFAULT.withAdaptive(true));
        adaptive.run(200);
        assertThat(adaptive.a.schedule().cycleMs()).isEqualTo(4400);
        adaptive.a.counts = mhz -> Office.count(mhz, 10, 90);
        adaptive.b.counts = adaptive.a.counts;
        adaptive.run(20);
        assertThat(adaptive.c.schedule().cycleMs()).isEqualTo(2200);
    }

    @Test
    void aShuffledZoneChangesOrderAndKeepsItsOverlap() {
        var shuffled =
                new Office(ControllerSettings.DEFAULT.withScheduler(new ShuffledScheduler(AnnealingScheduler.DEFAULT)));
        var orders = new HashSet<List<Integer>>();
        for (int round = 0; round < 20; round++) {
            shuffled.run(20);
            orders.add(shuffled.a.schedule().slots().stream().map(Slot::mhz).toList());
            assertThat(shuffled.a.schedule().slots())
                    .containsExactlyInAnyOrderElementsOf(office.a.schedule().slots());
            long overlapMs = new ListeningIntervals(shuffled.a.schedule(), 2)
                    .overlapMs(new ListeningIntervals(shuffled.b.schedule(), 2));
            assertThat(overlapMs).isEqualTo(office.lastPlan().plan().overlapAfterMs());
        }
        assertThat(orders).hasSizeGreaterThan(3);
    }
}

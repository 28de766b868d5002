package dingo.controller.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import dingo.wifi.channel.Channels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ZoneSchedulerTest {
    private static final List<Integer> THREE_BANDS = Channels.parse("1-13,36-64,100-165,6g:1-233");
    private static final List<Integer> WIDE = List.of(20, 40, 80);

    private static Survey.Channel heard(int mhz, int widthMhz, Map<String, Double> frames) {
        return new Survey.Channel(
                mhz,
                10_000,
                frames.values().stream().mapToDouble(Double::doubleValue).sum(),
                frames,
                widthMhz,
                0,
                false);
    }

    private static Survey.Radio triBand(String id, Survey.Channel... special) {
        var channels = new HashMap<Integer, Survey.Channel>();
        for (int mhz : THREE_BANDS) channels.put(mhz, heard(mhz, 20, Map.of()));
        channels.put(5180, heard(5180, 160, Map.of("ap", 900.0)));
        for (Survey.Channel channel : special) channels.put(channel.mhz(), channel);
        return new Survey.Radio(id, 5, List.copyOf(channels.values()), WIDE, 60_000, 0);
    }

    private static List<Schedule> plan(Scheduler scheduler, Survey.Radio... radios) {
        var pairs = new ArrayList<Survey.Pair>();
        for (int i = 0; i < radios.length; i++) {
            for (int j = 0; j < i; j++) pairs.add(new Survey.Pair(radios[i].id(), radios[j].id()));
        }
        var survey = new Survey(1100, 20, List.of(radios), pairs);
        return List.copyOf(new ZoneScheduler(scheduler)
                .plan(survey, new SplittableRandom(1))
                .schedules()
                .values());
    }

    private static int firstTurnOn(int mhz, Schedule schedule) {
        return IntStream.range(0, schedule.turns().size())
                .filter(turn -> schedule.turns().get(turn).stream()
                        .anyMatch(slot -> slot.mhz() == mhz && slot.dwellMs() >= 110))
                .findFirst()
                .orElseThrow();
    }

    static Stream<Scheduler> schedulers() {
        return Stream.of(
                AnnealingScheduler.DEFAULT, new CoverageScheduler(), new ShuffledScheduler(new CoverageScheduler()));
    }

    @ParameterizedTest
    @MethodSource("schedulers")
    void quietChannelsTakeTurnsThatAreLongEnoughForABeacon(Scheduler scheduler) {
        Schedule schedule = plan(scheduler, triBand("a")).get(0);
        assertThat(THREE_BANDS).hasSize(97).allMatch(mhz -> firstTurnOn(mhz, schedule) * 1100 < 60_000);
        assertThat(schedule.cycleMs()).isEqualTo(1100);
        assertThat(schedule.slots()).containsExactly(new Slot(5180, 880, 80));
    }

    @Test
    void neighboursSweepDifferentChannelsFirst() {
        List<Schedule> schedules =
                plan(new CoverageScheduler(), triBand("a"), triBand("b"), triBand("c"), triBand("d"));
        // Alone, a radio needs 49 turns.
        assertThat(THREE_BANDS)
                .allMatch(mhz -> schedules.stream().anyMatch(schedule -> firstTurnOn(mhz, schedule) < 13));
    }

    @Test
    void aChannelWhoseTimeIsUpComesFirstAndANamedOneNext() {
        var overdue = new Survey.Channel(6035, 100, 0, Map.of(), 20, 59_000, false);
        var older = new Survey.Channel(6055, 100, 0, Map.of(), 20, 30_000, false);
        var named = new Survey.Channel(6135, 100, 0, Map.of(), 20, 15_000, true);
        Schedule schedule = plan(new CoverageScheduler(), triBand("a", overdue, older, named))
                .get(0);
        assertThat(schedule.turns().get(0)).map(Slot::mhz).containsExactly(6035, 6135);
    }

    @Test
    void aRadioThatHearsNothingOnlySearches() {
        Schedule schedule = plan(new CoverageScheduler(), triBand("a", heard(5180, 20, Map.of())))
                .get(0);
        assertThat(schedule.turns()).hasSize(11);
    }

    @Test
    void aBriefVisitWithoutDataStillPromisesItToARadioThatIsWideEnough() {
        var listener = new Survey.Radio(
                "listener", 5, List.of(heard(5180, 80, Map.of("ap", 1000.0, "data from ap", 4000.0))), WIDE, 0, 0);
        var glimpse = List.of(new Survey.Channel(5180, 10, 1, Map.of("ap", 1.0), 80, 0, false));
        var model = new ReceptionModel(new Survey(
                1100,
                20,
                List.of(
                        listener,
                        new Survey.Radio("wide", 5, glimpse, WIDE, 0, 0),
                        new Survey.Radio("narrow", 5, glimpse, List.of(20, 40), 0, 0)),
                List.of()));
        assertThat(model.links[1][0].chances()).hasSize(2);
        assertThat(model.links[1][0].chances()[1])
                .isBetween(0.04, model.links[0][0].chances()[1]);
        assertThat(model.links[2][0].chances()).hasSize(1);
    }

    @Test
    void theWideRadioGoesToTheWideNetworkAndLeavesTheNarrowOneTheRest() {
        Survey.Channel low = heard(2412, 20, Map.of("old", 3000.0));
        var narrow = new Survey.Radio("narrow", 5, List.of(low, heard(5180, 80, Map.of("ap", 1000.0))));
        var wide = new Survey.Radio(
                "wide", 5, List.of(low, heard(5180, 80, Map.of("ap", 1000.0, "data from ap", 4000.0))), WIDE, 0, 0);
        List<Schedule> schedules = plan(new CoverageScheduler(), narrow, wide);
        assertThat(schedules.get(0).slots()).containsExactly(new Slot(2412, 1080), new Slot(5180, 20));
        assertThat(schedules.get(1).slots()).containsExactly(new Slot(2412, 20, 20), new Slot(5180, 1080, 80));
    }
}

package dingo.controller.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class AnnealingSchedulerTest {
    private static Survey.Radio radio(String id, int switchMs, double... framesPerSecond) {
        var channels = new ArrayList<Survey.Channel>();
        for (double rate : framesPerSecond) channels.add(new Survey.Channel(2412 + 5 * channels.size(), 1000, rate));
        return new Survey.Radio(id, switchMs, channels);
    }

    /** Every radio neighbours every other, and each has its own channels and switch time. */
    private static Survey site(int seed, int size, int cycleMs) {
        var random = new SplittableRandom(seed);
        var radios = new ArrayList<Survey.Radio>();
        var pairs = new ArrayList<Survey.Pair>();
        for (int i = 0; i < size; i++) {
            for (Survey.Radio other : radios) pairs.add(new Survey.Pair(other.id(), "r" + i));
            radios.add(radio(
                    "r" + i,
                    random.nextInt(2),
                    random.doubles(random.nextInt(1, 6)).toArray()));
        }
        return new Survey(cycleMs, 2, radios, pairs);
    }

    private static Plan plan(Survey survey) {
        return AnnealingScheduler.DEFAULT.plan(survey, new SplittableRandom(1));
    }

    private static List<Schedule> schedules(Plan plan) {
        return List.copyOf(plan.schedules().values());
    }

    private static List<Integer> dwells(int cycleMs, Survey.Radio radio) {
        Plan plan = plan(new Survey(cycleMs, 20, List.of(radio), List.of()));
        return schedules(plan).get(0).slots().stream().map(Slot::dwellMs).toList();
    }

    /** Counts overlap a millisecond at a time, sharing nothing with the product's arithmetic. */
    private static long countedOverlap(Survey survey, List<Schedule> schedules) {
        var listeners = new HashMap<List<Integer>, Integer>();
        long overlapMs = 0;
        for (int i = 0; i < schedules.size(); i++) {
            Schedule schedule = schedules.get(i);
            int deafMs =
                    schedule.slots().size() == 1 ? 0 : survey.radios().get(i).switchMs();
            int startMs = schedule.offsetMs();
            for (Slot slot : schedule.slots()) {
                for (int ms = startMs + deafMs; ms < startMs + slot.dwellMs(); ms++) {
                    overlapMs += listeners.merge(List.of(slot.mhz(), ms % survey.cycleMs()), 1, Integer::sum) - 1;
                }
                startMs += slot.dwellMs();
            }
        }
        return overlapMs;
    }

    /** The least overlap over every rotation of the radios from {@code radio} on. */
    private static long exhaustive(Survey survey, List<Schedule> schedules, int radio) {
        if (radio == schedules.size()) return countedOverlap(survey, schedules);
        var rotated = new ArrayList<>(schedules);
        long leastMs = Long.MAX_VALUE;
        for (int offsetMs = 0; offsetMs < survey.cycleMs(); offsetMs++) {
            rotated.set(radio, new Schedule(offsetMs, schedules.get(radio).slots()));
            leastMs = Math.min(leastMs, exhaustive(survey, rotated, radio + 1));
        }
        return leastMs;
    }

    @Test
    void dwellFollowsFrameRateWithAMinimumOnQuietChannels() {
        assertThat(dwells(1000, radio("a", 5, 300, 0, 100, 1))).containsExactly(720, 20, 240, 20);
        assertThat(dwells(900, radio("a", 5, 0, 0, 0))).containsExactly(300, 300, 300);
    }

    @Test
    void rateIsFramesOverTimeListened() {
        var channels = List.of(new Survey.Channel(2437, 900, 90), new Survey.Channel(2412, 100, 30));
        assertThat(dwells(1000, new Survey.Radio("a", 5, channels))).containsExactly(750, 250);
    }

    @Test
    void aSlowRadioStillListensOnAQuietChannel() {
        assertThat(dwells(1000, radio("a", 50, 300, 0))).containsExactly(940, 60);
    }

    @Test
    void everyPlanFillsTheCycleAndReportsItsTrueOverlap() {
        for (int seed = 0; seed < 200; seed++) {
            Survey survey = site(seed, 7, 10 + seed);
            Plan plan = plan(survey);
            for (Schedule schedule : schedules(plan)) {
                assertThat(schedule.cycleMs()).isEqualTo(survey.cycleMs());
                assertThat(schedule.slots()).allMatch(slot -> slot.dwellMs() >= survey.minDwellMs());
            }
            assertThat(plan.overlapAfterMs())
                    .isEqualTo(countedOverlap(survey, schedules(plan)))
                    .isLessThanOrEqualTo(plan.overlapBeforeMs());
        }
    }

    @Test
    void twoRadiosGetWhatExhaustiveSearchFinds() {
        for (int seed = 0; seed < 200; seed++) {
            Survey survey = site(seed, 2, 41);
            Plan plan = plan(survey);
            assertThat(plan.overlapAfterMs()).as("seed %d", seed).isEqualTo(exhaustive(survey, schedules(plan), 1));
        }
    }

    @Test
    void fourRadiosGetNineTenthsOfWhatExhaustiveSearchGains() {
        long gainedMs = 0;
        long possibleMs = 0;
        for (int seed = 0; seed < 20; seed++) {
            Survey survey = site(seed, 4, 20);
            Plan plan = plan(survey);
            gainedMs += plan.overlapBeforeMs() - plan.overlapAfterMs();
            possibleMs += plan.overlapBeforeMs() - exhaustive(survey, schedules(plan), 1);
        }
        assertThat((double) gainedMs / possibleMs).isBetween(0.9, 1.0);
    }

    @Test
    void theSearchStopsAtTheStopProbabilityOrTheLastPair() {
        Survey survey = site(1, 6, 100);
        assertThat(new AnnealingScheduler(2, 0.125)
                        .plan(survey, new SplittableRandom(1))
                        .iterations())
                .isEqualTo(3);
        assertThat(plan(survey).iterations()).isEqualTo(15);
    }

    @Test
    void theSeedDecidesThePlan() {
        Survey survey = site(1, 6, 100);
        assertThat(plan(survey))
                .isEqualTo(plan(survey))
                .isNotEqualTo(AnnealingScheduler.DEFAULT.plan(survey, new SplittableRandom(2)));
    }
}

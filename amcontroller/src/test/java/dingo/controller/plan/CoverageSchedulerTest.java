package dingo.controller.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CoverageSchedulerTest {
    private static final double LISTENED_MS = 1e6;
    private static final double SURE = 0.97;

    /** {@code hears[radio][channel]} lists transmitters by letter; a transmitter's rate is in {@code rates}. */
    private static Survey survey(
            int cycleMs, int minDwellMs, int switchMs, Map<Character, Double> rates, String[]... hears) {
        var radios = new ArrayList<Survey.Radio>();
        for (String[] own : hears) {
            var channels = new ArrayList<Survey.Channel>();
            for (String names : own) {
                var heard = new HashMap<String, Double>();
                for (char name : names.toCharArray()) {
                    heard.put(String.valueOf(name), rates.get(name) * SURE * LISTENED_MS);
                }
                double frames =
                        heard.values().stream().mapToDouble(Double::doubleValue).sum();
                channels.add(new Survey.Channel(2412 + 5 * channels.size(), LISTENED_MS, frames, heard));
            }
            radios.add(new Survey.Radio("am" + radios.size(), switchMs, channels));
        }
        return new Survey(cycleMs, minDwellMs, radios, List.of());
    }

    private static String[] hears(String... byChannel) {
        return byChannel;
    }

    private static List<Schedule> plan(Survey survey) {
        return List.copyOf(new CoverageScheduler()
                .plan(survey, new SplittableRandom(1))
                .schedules()
                .values());
    }

    private static List<Integer> dwells(Schedule schedule) {
        return schedule.slots().stream().map(Slot::dwellMs).toList();
    }

    /** Frames captured in a cycle, counted millisecond by millisecond. */
    private static double captured(Survey survey, Map<Character, Double> rates, List<Schedule> schedules) {
        double frames = 0;
        for (int ms = 0; ms < survey.cycleMs(); ms++) {
            var missed = new HashMap<>(rates);
            for (int r = 0; r < schedules.size(); r++) {
                int into = Math.floorMod(ms - schedules.get(r).offsetMs(), survey.cycleMs());
                int slot = 0;
                while (into >= schedules.get(r).slots().get(slot).dwellMs()) {
                    into -= schedules.get(r).slots().get(slot++).dwellMs();
                }
                Survey.Radio radio = survey.radios().get(r);
                if (into < radio.switchMs()) continue;
                radio.channels()
                        .get(slot)
                        .heard()
                        .keySet()
                        .forEach(name -> missed.compute(name.charAt(0), (k, v) -> v * (1 - SURE)));
            }
            for (char name : rates.keySet()) frames += rates.get(name) - missed.get(name);
        }
        return frames;
    }

    private static List<Schedule> everySchedule(int cycleMs, int minMs) {
        var all = new ArrayList<Schedule>();
        for (int first = minMs; first <= cycleMs - 2 * minMs; first++) {
            for (int second = minMs; first + second <= cycleMs - minMs; second++) {
                int[] dwells = {first, second, cycleMs - first - second};
                for (int offset = 0; offset < cycleMs; offset++) {
                    all.add(Schedule.of(offset, List.of(2412, 2417, 2422), dwells));
                }
            }
        }
        return all;
    }

    @Test
    void twoRadiosComeCloseToExhaustiveSearch() {
        var shares = new DoubleSummaryStatistics();
        List<Schedule> all = everySchedule(11, 2);
        for (int seed = 0; seed < 30; seed++) {
            var random = new SplittableRandom(seed);
            var rates = new HashMap<Character, Double>();
            String[][] hears = {{"", "", ""}, {"", "", ""}};
            for (char name = 'a'; name <= 'f'; name++) {
                rates.put(name, random.nextDouble(0.05, 1));
                int channel = random.nextInt(3);
                int radios = random.nextInt(1, 5);
                if (radios != 1) hears[0][channel] += name;
                if (radios != 2) hears[1][channel] += name;
            }
            Survey survey = survey(11, 2, 1, rates, hears);
            double best = all.stream()
                    .filter(first -> first.offsetMs() == 0)
                    .flatMapToDouble(first ->
                            all.stream().mapToDouble(second -> captured(survey, rates, List.of(first, second))))
                    .max()
                    .orElseThrow();
            shares.accept(captured(survey, rates, plan(survey)) / best);
        }
        assertThat(shares.getMax()).isCloseTo(1, within(1e-9));
        assertThat(shares.getAverage()).isGreaterThan(0.995);
        assertThat(shares.getMin()).isGreaterThan(0.97);
    }

    @Test
    void neighboursShareOutTheBusyChannelsAndKeepTheMinimumOnTheRest() {
        Survey survey = survey(1100, 20, 5, Map.of('a', 0.1, 'b', 0.08), hears("a", "", "b"), hears("a", "", "b"));
        List<List<Integer>> dwells =
                plan(survey).stream().map(CoverageSchedulerTest::dwells).toList();
        assertThat(dwells)
                .allMatch(own -> own.get(1) == 20)
                .anyMatch(own -> own.get(0) >= 1000)
                .anyMatch(own -> own.get(2) >= 1000);
    }

    @Test
    void theSearchBeginsWithAllSpareTimeOnTheHomeChannel() {
        Survey survey = survey(1100, 20, 30, Map.of('a', 0.1), hears("a", "a", ""));
        Survey.Radio radio = survey.radios().get(0);
        assertThat(CoverageScheduler.atHome(survey, radio, 1, 7))
                .isEqualTo(Schedule.of(7, radio.frequencies(), new int[] {40, 1020, 40}));
        var turns = List.of(List.of(new Slot(2412, 135)));
        assertThat(CoverageScheduler.atHome(survey, radio.withTurns(turns), 1, 7))
                .isEqualTo(new Schedule(7, List.of(new Slot(2417, 965)), turns));
    }

    @Test
    void aChannelThatHearsBothItsNeighboursIsPreferredToEither() {
        Survey survey = survey(1100, 20, 5, Map.of('a', 0.1, 'b', 0.1), hears("a", "ab", "b"));
        assertThat(dwells(plan(survey).get(0))).containsExactly(20, 1060, 20);
    }

    @Test
    void aWeightMakesAQuietTransmitterWorthMoreThanABusyOne() {
        Survey plain = survey(1100, 20, 5, Map.of('a', 0.1, 'b', 0.02), hears("a", "b"));
        assertThat(dwells(plan(plain).get(0))).containsExactly(1080, 20);
        Survey weighted = new Survey(1100, 20, plain.radios(), List.of(), Map.of("b", 10.0));
        assertThat(dwells(plan(weighted).get(0))).containsExactly(20, 1080);
    }

    @Test
    void aSilentRadioKeepsEqualTimeAndAPinnedOneIsPlannedAround() {
        Survey survey = survey(900, 20, 5, Map.of('a', 0.1, 'b', 0.05), hears("", "", ""), hears("a"), hears("a", "b"));
        assertThat(plan(survey))
                .extracting(CoverageSchedulerTest::dwells)
                .containsExactly(List.of(300, 300, 300), List.of(900), List.of(20, 880));
    }

    @Property(seed = "1", tries = 150)
    void everyPlanFillsTheCycleInAscendingOrderAndRepeats(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        var rates = Map.of('a', random.nextDouble(1e-7, 1), 'b', 0.01, 'c', 5.0);
        String[][] hears = new String[random.nextInt(0, 6)][];
        Arrays.setAll(
                hears,
                radio -> random.ints(random.nextInt(1, 12), 0, 4)
                        .mapToObj("abc"::substring)
                        .toArray(String[]::new));
        int minDwellMs = random.nextInt(1, 50);
        Survey survey = survey(11 * minDwellMs + random.nextInt(3000), minDwellMs, random.nextInt(700), rates, hears);
        assertThat(plan(survey)).isEqualTo(plan(survey)).allSatisfy(schedule -> {
            assertThat(schedule.cycleMs()).isEqualTo(survey.cycleMs());
            assertThat(schedule.slots()).isSortedAccordingTo(Comparator.comparingInt(Slot::mhz));
            assertThat(dwells(schedule)).allMatch(dwellMs -> dwellMs >= minDwellMs);
        });
    }
}

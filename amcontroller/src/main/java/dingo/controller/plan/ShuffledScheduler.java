package dingo.controller.plan;

import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import dingo.wifi.channel.Channels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.random.RandomGenerator;

/**
 * Has a scheduler plan a zone whose channels have swapped names at random. Every radio then visits them in the same
 * new order, and from the same new phase, so the plan keeps neighbours apart as well as it would in ascending order.
 */
public record ShuffledScheduler(Scheduler inner) implements Scheduler {

    @Override
    public Plan plan(Survey survey, RandomGenerator random) {
        var aliases = new HashMap<Integer, Integer>();
        var truths = new HashMap<Integer, Integer>();
        // A scheduler takes close channels to leak into each other, so the new names keep that relation.
        int alias = Channels.LOWEST_MHZ;
        for (List<Integer> run : shuffled(runsOfAdjacentChannels(survey), random)) {
            for (int mhz : shuffled(run, random)) {
                aliases.put(mhz, alias);
                truths.put(alias++, mhz);
            }
            alias += Survey.LEAK_LIMIT_MHZ - 1;
        }
        int phaseMs = random.nextInt(survey.cycleMs());
        Plan plan = inner.plan(renamed(survey, aliases), random);
        var schedules = new LinkedHashMap<String, Schedule>();
        plan.schedules().forEach((id, schedule) -> {
            List<Slot> slots = schedule.slots().stream()
                    .map(slot -> new Slot(Objects.requireNonNull(truths.get(slot.mhz())), slot.dwellMs()))
                    .toList();
            schedules.put(id, new Schedule(schedule.offsetMs() + phaseMs, slots, schedule.turns()));
        });
        return new Plan(schedules, plan.overlapBeforeMs(), plan.overlapAfterMs(), plan.iterations());
    }

    private static List<List<Integer>> runsOfAdjacentChannels(Survey survey) {
        var all = new TreeSet<Integer>();
        for (Survey.Radio radio : survey.radios()) all.addAll(radio.frequencies());
        var runs = new ArrayList<List<Integer>>();
        for (int mhz : all) {
            Integer lower = all.lower(mhz);
            if (lower == null || mhz - lower >= Survey.LEAK_LIMIT_MHZ) runs.add(new ArrayList<>());
            runs.get(runs.size() - 1).add(mhz);
        }
        return runs;
    }

    static <T> List<T> shuffled(List<T> items, RandomGenerator random) {
        var result = new ArrayList<>(items);
        for (int i = result.size() - 1; i > 0; i--) Collections.swap(result, i, random.nextInt(i + 1));
        return result;
    }

    private static Survey renamed(Survey survey, Map<Integer, Integer> aliases) {
        var radios = new ArrayList<Survey.Radio>();
        for (Survey.Radio radio : survey.radios()) {
            List<Survey.Channel> channels = radio.channels().stream()
                    .map(channel -> channel.movedTo(Objects.requireNonNull(aliases.get(channel.mhz()))))
                    .toList();
            radios.add(radio.withChannels(channels));
        }
        return new Survey(survey.cycleMs(), survey.minDwellMs(), radios, survey.neighbors(), survey.weights());
    }
}

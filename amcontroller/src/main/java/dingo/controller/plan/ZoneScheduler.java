package dingo.controller.plan;

import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;

/**
 * Plans a zone whose radios differ. Those with many channels first get their turns. Then another scheduler plans each
 * set of radios that share a cycle, and last each slot gets its width.
 */
public record ZoneScheduler(Scheduler inner) implements Scheduler {
    @Override
    public Plan plan(Survey survey, RandomGenerator random) {
        var byCycle = new TreeMap<Integer, List<Survey.Radio>>();
        for (Survey.Radio radio : survey.radios()) {
            int cycleMs = radio.ownCycleMs() > 0 ? radio.ownCycleMs() : survey.cycleMs();
            byCycle.computeIfAbsent(cycleMs, key -> new ArrayList<>()).add(radio);
        }
        var plans = new ArrayList<Plan>();
        byCycle.forEach((cycleMs, radios) ->
                plans.add(inner.plan(TurnPlanner.withTurns(part(survey, cycleMs, radios), random), random)));

        var planned = new HashMap<String, Schedule>();
        for (Plan plan : plans) planned.putAll(plan.schedules());
        var schedules = new LinkedHashMap<String, Schedule>();
        for (Survey.Radio radio : survey.radios()) {
            Schedule schedule = planned.get(radio.id());
            if (schedule != null) schedules.put(radio.id(), withWidths(schedule, radio));
        }
        return new Plan(
                schedules,
                plans.stream().mapToLong(Plan::overlapBeforeMs).sum(),
                plans.stream().mapToLong(Plan::overlapAfterMs).sum(),
                plans.stream().mapToInt(Plan::iterations).sum());
    }

    private static Survey part(Survey survey, int cycleMs, List<Survey.Radio> radios) {
        Set<String> ids = radios.stream().map(Survey.Radio::id).collect(Collectors.toSet());
        List<Survey.Pair> pairs = survey.neighbors().stream()
                .filter(pair -> ids.contains(pair.first()) && ids.contains(pair.second()))
                .toList();
        return new Survey(cycleMs, survey.minDwellMs(), radios, pairs, survey.weights());
    }

    private static Schedule withWidths(Schedule schedule, Survey.Radio radio) {
        var widths = new HashMap<Integer, Integer>();
        for (Survey.Channel channel : radio.channels()) widths.put(channel.mhz(), radio.widthFor(channel.widthMhz()));
        UnaryOperator<List<Slot>> widened = slots -> slots.stream()
                .map(slot -> new Slot(slot.mhz(), slot.dwellMs(), widths.getOrDefault(slot.mhz(), 0)))
                .toList();
        return new Schedule(
                schedule.offsetMs(),
                widened.apply(schedule.slots()),
                schedule.turns().stream().map(widened).toList());
    }
}

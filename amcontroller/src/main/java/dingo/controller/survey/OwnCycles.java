package dingo.controller.survey;

import dingo.controller.plan.Survey;
import dingo.proto.schedule.Schedule;
import java.util.HashMap;
import java.util.List;
import java.util.TreeSet;

/**
 * Gives a longer cycle to the radios whose shortest slots do not fit in the zone's. It is twice their sum, so that half
 * can follow the traffic. Radios that need about as much share one, which lets a plan keep them apart.
 */
final class OwnCycles {
    private OwnCycles() {}

    static List<Survey.Radio> assign(List<Survey.Radio> radios, int cycleMs, int minDwellMs) {
        var needsMs = new HashMap<String, Integer>();
        for (Survey.Radio radio : radios) {
            if (radio.visitsPerTurn(cycleMs, minDwellMs) == 0 && minimumsMs(radio, minDwellMs) > cycleMs) {
                needsMs.put(radio.id(), minimumsMs(radio.withOwnCycle(Schedule.MAX_CYCLE_MS), minDwellMs));
            }
        }
        var groups = new TreeSet<Integer>();
        for (int needMs : new TreeSet<>(needsMs.values()).descendingSet()) {
            if (groups.isEmpty() || 2 * needMs <= groups.first()) groups.add(needMs);
        }
        return radios.stream()
                .map(radio -> {
                    Integer needMs = needsMs.get(radio.id());
                    if (needMs == null) return radio;
                    return radio.withOwnCycle(
                            Math.min(2 * groups.tailSet(needMs).first(), Schedule.MAX_CYCLE_MS));
                })
                .toList();
    }

    private static int minimumsMs(Survey.Radio radio, int minDwellMs) {
        return radio.channels().size() * radio.shortestSlotMs(minDwellMs);
    }
}

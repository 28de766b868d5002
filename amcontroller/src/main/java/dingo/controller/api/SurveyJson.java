package dingo.controller.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dingo.controller.plan.AnnealingScheduler;
import dingo.controller.plan.CoverageScheduler;
import dingo.controller.plan.Scheduler;
import dingo.controller.plan.ShuffledScheduler;
import dingo.controller.plan.Survey;
import dingo.controller.zones.PlanReport;

/** Writes a decision as a survey file, with all that it takes to make it again. */
final class SurveyJson {
    private SurveyJson() {}

    static ObjectNode of(PlanReport report, Scheduler scheduler) {
        Survey survey = report.survey();
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("zone", report.zone());
        describe(scheduler, json.putObject("planner").put("seed", report.seed()));
        json.put("cycleMs", survey.cycleMs())
                .put("minDwellMs", survey.minDwellMs())
                .put("switchMs", 0);
        ArrayNode radios = json.putArray("radios");
        for (Survey.Radio radio : survey.radios()) {
            ObjectNode row = radios.addObject().put("id", radio.id()).put("switchMs", radio.switchMs());
            if (!radio.widthsMhz().isEmpty()) radio.widthsMhz().forEach(row.putArray("widthsMhz")::add);
            if (radio.revisitMs() > 0) row.put("revisitMs", radio.revisitMs());
            if (radio.ownCycleMs() > 0) row.put("cycleMs", radio.ownCycleMs());
            ArrayNode channels = row.putArray("channels");
            for (Survey.Channel channel : radio.channels()) {
                ObjectNode entry = channels.addObject().put("mhz", channel.mhz());
                entry.put("listenedMs", channel.listenedMs()).put("frames", channel.frames());
                entry.put("widthMhz", channel.widthMhz()).put("sinceVisitMs", channel.sinceVisitMs());
                if (channel.named()) entry.put("named", true);
                channel.heard().forEach(entry.putObject("heard")::put);
            }
        }
        ArrayNode neighbors = json.putArray("neighbors");
        for (Survey.Pair pair : survey.neighbors()) {
            neighbors.addArray().add(pair.first()).add(pair.second());
        }
        survey.weights().forEach(json.putObject("weights")::put);
        return json;
    }

    private static void describe(Scheduler scheduler, ObjectNode json) {
        if (scheduler instanceof ShuffledScheduler shuffled) {
            describe(shuffled.inner(), json.put("random", true));
        } else if (scheduler instanceof AnnealingScheduler annealing) {
            json.put("scheduler", "annealing");
            json.put("delta", annealing.delta()).put("stopProbability", annealing.stopProbability());
        } else if (scheduler instanceof CoverageScheduler) {
            json.put("scheduler", "coverage");
        }
    }
}

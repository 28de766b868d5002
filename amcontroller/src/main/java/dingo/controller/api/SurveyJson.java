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
            ArrayNode channels = radios.addObject()
                    .put("id", radio.id())
                    .put("switchMs", radio.switchMs())
                    .putArray("channels");
            for (Survey.Channel channel : radio.channels()) {
                ObjectNode entry = channels.addObject().put("mhz", channel.mhz());
                entry.put("listenedMs", channel.listenedMs()).put("frames", channel.frames());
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

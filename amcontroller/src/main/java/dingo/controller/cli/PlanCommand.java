package dingo.controller.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dingo.controller.plan.Plan;
import dingo.controller.plan.ZoneScheduler;
import dingo.proto.schedule.Slot;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Plans once, from a file. */
@Command(
        name = "plan",
        description = "Prints the plan for a survey, as JSON.",
        sortOptions = false,
        footer = {"%nExample:", "  amcontroller plan --seed 7 survey.json"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PlanCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Mixin
    private SchedulerOptions scheduling;

    @Parameters(paramLabel = "SURVEY.json", description = "What each radio heard, and who its neighbours are.")
    private Path file;

    @Override
    public void run() {
        Subcommands.refuseDaemonOptions(command);
        JsonValue survey = SurveyFile.open(file);
        scheduling.fillFrom(survey.get("planner"), command);
        Plan plan = new ZoneScheduler(scheduling.scheduler(command))
                .plan(SurveyFile.read(survey), new SplittableRandom(scheduling.seed()));
        Subcommands.print(command, toJson(plan));
    }

    static ObjectNode toJson(Plan plan) {
        ObjectNode json = new ObjectMapper().createObjectNode();
        json.put("overlapBeforeMs", plan.overlapBeforeMs()).put("overlapAfterMs", plan.overlapAfterMs());
        ArrayNode radios = json.put("iterations", plan.iterations()).putArray("radios");
        plan.schedules().forEach((id, schedule) -> {
            ObjectNode radio = radios.addObject().put("id", id).put("offsetMs", schedule.offsetMs());
            add(schedule.slots(), radio.putArray("slots"));
            for (List<Slot> turn : schedule.turns()) {
                add(turn, radio.withArrayProperty("turns").addArray());
            }
        });
        return json;
    }

    private static void add(List<Slot> slots, ArrayNode list) {
        for (Slot slot : slots) {
            ObjectNode entry = list.addObject().put("mhz", slot.mhz()).put("dwellMs", slot.dwellMs());
            if (slot.widthMhz() > 0) entry.put("widthMhz", slot.widthMhz());
        }
    }
}

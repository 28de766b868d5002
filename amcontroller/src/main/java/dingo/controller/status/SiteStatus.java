package dingo.controller.status;

import dingo.controller.core.Controller;
import dingo.controller.core.Throughput;
import dingo.controller.diagnosis.Finding;
import dingo.controller.radios.RadioState;
import dingo.controller.zones.PlanReport;
import dingo.proto.control.ControlMessage;
import java.util.List;
import java.util.Optional;

/**
 * The site at one moment. It is taken on the core's thread and written out on another.
 *
 * @param merger whether the merger answers
 * @param losses what the merger has lost lately
 * @param findings those that are going on
 */
public record SiteStatus(
        long timeUs,
        boolean merger,
        ControlMessage.Losses losses,
        List<RadioState> radios,
        List<PlanReport> plans,
        Throughput stream,
        List<Finding> findings) {
    public static SiteStatus of(Controller controller, boolean merger, ControlMessage.Losses losses, long nowUs) {
        return new SiteStatus(
                nowUs,
                merger,
                losses,
                controller.radioStates(nowUs),
                controller.latestPlans(),
                controller.throughput(nowUs),
                controller.diagnosis().ongoing());
    }

    Optional<PlanReport> plan(String zone) {
        return plans.stream().filter(plan -> plan.zone().equals(zone)).findAny();
    }
}

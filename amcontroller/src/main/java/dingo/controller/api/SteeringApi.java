package dingo.controller.api;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dingo.controller.focus.Pin;
import dingo.controller.plan.Scheduler;
import dingo.controller.survey.Focus;
import dingo.controller.zones.PlanReport;
import dingo.error.Failure;
import dingo.proto.filter.Filter;
import dingo.runtime.cli.Durations;
import dingo.runtime.core.Micros;
import dingo.runtime.http.Request;
import dingo.runtime.http.Response;
import dingo.runtime.http.Router;
import dingo.wifi.channel.Channels;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;

/** The routes for foci, pins and surveys. */
public final class SteeringApi {
    private static final double DEFAULT_WEIGHT = 4;
    private static final Duration DEFAULT_LIFETIME = Duration.ofMinutes(5);

    private final CoreAccess core;
    private final Scheduler scheduler;

    private SteeringApi(CoreAccess core, Scheduler scheduler) {
        this.core = core;
        this.scheduler = scheduler;
    }

    public static Router routes(CoreAccess core, Scheduler scheduler) {
        var api = new SteeringApi(core, scheduler);
        return new Router()
                .on("GET", "/api/v1/focus", request -> api.listFoci())
                .on("POST", "/api/v1/focus", api::addFocus)
                .on("DELETE", "/api/v1/focus/*", api::removeFocus)
                .on("GET", "/api/v1/pins", request -> api.listPins())
                .on("POST", "/api/v1/pins", api::addPin)
                .on("DELETE", "/api/v1/pins/*", api::removePin)
                .on("GET", "/api/v1/survey", api::survey);
    }

    private Response listFoci() {
        return list(
                "foci",
                core.ask((controller, nowUs) -> controller.focusTable().foci().stream()
                        .map(focus -> toJson(focus, nowUs))
                        .toList()));
    }

    private Response addFocus(Request request) {
        var fields = new RequestFields(request.body(), List.of("filter", "weight", "lifetime"));
        Filter filter = fields.required("filter", Filter::parse);
        double weight = fields.optional("weight", Double::parseDouble).orElse(DEFAULT_WEIGHT);
        Duration lifetime = fields.optional("lifetime", Durations::parse).orElse(DEFAULT_LIFETIME);
        return Response.json(
                201,
                core.ask((controller, nowUs) ->
                        toJson(controller.focusTable().focus(filter, weight, lifetime, nowUs), nowUs)));
    }

    private Response removeFocus(Request request) {
        String id = request.lastSegment();
        boolean found = id.matches("\\d{1,18}")
                && core.ask((controller, nowUs) -> controller.focusTable().unfocus(Long.parseLong(id)));
        return found ? Response.NO_CONTENT : Response.error(404, "there is no focus " + id + "; it may have lapsed");
    }

    private Response listPins() {
        return list(
                "pins",
                core.ask((controller, nowUs) -> controller.focusTable().pins().stream()
                        .map(pin -> toJson(pin, nowUs))
                        .toList()));
    }

    private Response addPin(Request request) {
        var fields = new RequestFields(request.body(), List.of("radio", "channel", "lifetime"));
        String radio = fields.required("radio", text -> text);
        List<Integer> channels = fields.required("channel", Channels::parse);
        if (channels.size() != 1) throw new Failure("a pin takes one channel, not " + channels.size());
        Duration lifetime = fields.optional("lifetime", Durations::parse).orElse(null);
        return Response.json(
                201,
                core.ask((controller, nowUs) ->
                        toJson(controller.focusTable().pin(radio, channels.get(0), lifetime, nowUs), nowUs)));
    }

    private Response removePin(Request request) {
        String radio = request.lastSegment();
        boolean found = core.ask((controller, nowUs) -> controller.focusTable().unpin(radio));
        return found ? Response.NO_CONTENT : Response.error(404, "radio '" + radio + "' is not pinned");
    }

    private Response survey(Request request) {
        List<PlanReport> plans = core.ask((controller, nowUs) -> controller.latestPlans());
        if (plans.isEmpty()) return Response.error(404, "no zone has been planned yet");
        String zone = request.query().getOrDefault("zone", "");
        for (PlanReport plan : plans) {
            if (plan.zone().equals(zone) || (zone.isEmpty() && plans.size() == 1)) {
                return Response.json(200, SurveyJson.of(plan, scheduler));
            }
        }
        String zones = plans.stream().map(PlanReport::zone).collect(Collectors.joining(", "));
        return zone.isEmpty()
                ? Response.error(400, "name one of the zones: " + zones)
                : Response.error(404, "zone '" + zone + "' has no plan; these have: " + zones);
    }

    private static Response list(String name, List<ObjectNode> entries) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.putArray(name).addAll(entries);
        return Response.json(200, json);
    }

    private static ObjectNode toJson(Focus focus, long nowUs) {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("id", focus.id());
        json.put("filter", focus.filter().toString()).put("weight", focus.weight());
        return withRemaining(json, focus.untilUs(), nowUs);
    }

    private static ObjectNode toJson(Pin pin, long nowUs) {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("radio", pin.radio());
        return withRemaining(json.put("mhz", pin.mhz()), pin.untilUs(), nowUs);
    }

    private static ObjectNode withRemaining(ObjectNode json, long untilUs, long nowUs) {
        if (untilUs == Micros.NEVER) return json;
        return json.put("remainingMs", Math.max(0, untilUs - nowUs) / Micros.MILLISECOND);
    }
}

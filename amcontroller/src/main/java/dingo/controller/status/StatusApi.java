package dingo.controller.status;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dingo.controller.diagnosis.Finding;
import dingo.controller.plan.Survey;
import dingo.controller.radios.RadioState;
import dingo.proto.link.Identity;
import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import dingo.runtime.http.Response;
import dingo.runtime.http.Router;
import dingo.wifi.channel.Channels;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The routes for the site's status, and for one zone's schedules. */
public final class StatusApi {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int MAX_FINDINGS = 100;

    private StatusApi() {}

    public static Router addTo(Router router, Supplier<SiteStatus> site) {
        return router.on("GET", "/api/v1/status", request -> Response.json(200, status(site.get())))
                .on(
                        "GET",
                        "/api/v1/schedules",
                        request -> schedules(site.get(), request.query().getOrDefault("zone", Identity.DEFAULT_ZONE)));
    }

    private static ObjectNode status(SiteStatus site) {
        ObjectNode json = put(HealthCheck.of(site), JSON.createObjectNode());
        json.put("timeUs", site.timeUs()).put("merger", site.merger());
        json.set("mergerLosses", JSON.valueToTree(site.losses()));
        ArrayNode radios = json.putArray("radios");
        site.radios().stream()
                .sorted(Comparator.comparing(radio -> HealthCheck.of(radio).health()))
                .forEach(radio -> radios.add(radio(radio)));
        ArrayNode zones = json.putArray("zones");
        site.radios().stream()
                .collect(Collectors.groupingBy(RadioState::zone, TreeMap::new, Collectors.counting()))
                .forEach((zone, count) -> zones.add(zone(site, zone).put("radios", count)));
        json.set("stream", JSON.valueToTree(site.stream()));
        ObjectNode names = json.putObject("channelNames");
        Stream.concat(
                        site.radios().stream().flatMap(radio -> radio.channels().stream()),
                        site.stream().channels().keySet().stream())
                .distinct()
                .sorted()
                .forEach(mhz -> names.put(mhz.toString(), Channels.name(mhz)));
        json.put("ongoingFindings", site.findings().size());
        json.put(
                "ongoingAlerts", site.findings().stream().filter(Finding::alert).count());
        json.set(
                "findings",
                JSON.valueToTree(site.findings().stream()
                        .sorted(Comparator.comparing(Finding::alert)
                                .thenComparingLong(Finding::startUs)
                                .reversed())
                        .limit(MAX_FINDINGS)
                        .toList()));
        return json;
    }

    private static ObjectNode radio(RadioState radio) {
        ObjectNode json = JSON.createObjectNode().put("id", radio.id()).put("zone", radio.zone());
        put(HealthCheck.of(radio), json.put("state", radio.state()));
        radio.channels().forEach(json.putArray("channels")::add);
        json.put("following", radio.following()).put("switchUs", radio.switchUs());
        RadioState.Clock clock = radio.clock();
        if (clock != null) json.put("clockOffsetUs", clock.offsetUs()).put("roundTripUs", clock.roundTripUs());
        json.put("captured", radio.counters().getOrDefault("frames_captured", 0L));
        ObjectNode dropped = json.putObject("dropped");
        radio.counters().forEach((name, count) -> {
            if (name.startsWith("dropped_") && count > 0) dropped.put(name.substring("dropped_".length()), count);
        });
        return json;
    }

    private static ObjectNode zone(SiteStatus site, String zone) {
        ObjectNode json = JSON.createObjectNode().put("zone", zone);
        site.plan(zone)
                .ifPresent(report -> json.put("cycleMs", report.survey().cycleMs())
                        .put("pairs", report.survey().neighbors().size())
                        .put("overlapBeforeMs", report.plan().overlapBeforeMs())
                        .put("overlapAfterMs", report.plan().overlapAfterMs()));
        return json;
    }

    private static Response schedules(SiteStatus site, String zone) {
        ObjectNode json = zone(site, zone);
        ArrayNode radios = json.putArray("radios");
        var places = new HashMap<String, Integer>();
        for (RadioState radio : site.radios()) {
            if (!radio.zone().equals(zone)) continue;
            places.put(radio.id(), radios.size());
            ObjectNode row = radios.addObject().put("id", radio.id()).put("switchUs", radio.switchUs());
            Schedule schedule = radio.schedule();
            if (schedule == null || !radio.refusal().isEmpty()) continue;
            ArrayNode slots = row.put("offsetMs", schedule.offsetMs()).putArray("slots");
            for (Slot slot : schedule.slotsIn(0)) {
                slots.addArray().add(slot.mhz()).add(slot.dwellMs());
            }
            row.put("cycleMs", schedule.cycleMs()).put("turnMs", schedule.turnMs());
        }
        if (places.isEmpty()) return Response.error(404, "no radio is in zone '" + zone + "'");
        ArrayNode neighbors = json.putArray("neighbors");
        for (Survey.Pair pair :
                site.plan(zone).map(plan -> plan.survey().neighbors()).orElse(List.of())) {
            Integer first = places.get(pair.first());
            Integer second = places.get(pair.second());
            if (first != null && second != null) neighbors.addArray().add(first).add(second);
        }
        return Response.json(200, json);
    }

    private static ObjectNode put(HealthCheck check, ObjectNode json) {
        return json.put("health", check.health().word()).put("cause", check.cause());
    }
}

package dingo.controller.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dingo.controller.history.HistoryQuery;
import dingo.controller.history.HistoryReader;
import dingo.runtime.http.Response;
import dingo.runtime.http.Router;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/** The routes for findings, metrics and networks. */
public final class HistoryApi {
    private static final ObjectMapper JSON = new ObjectMapper();

    private HistoryApi() {}

    public static Router addTo(Router router, CoreAccess core, HistoryReader archive, LongSupplier wallUs) {
        return router.on(
                        "GET",
                        "/api/v1/findings",
                        request -> Response.json(200, findings(archive, request.query(), wallUs.getAsLong())))
                .on(
                        "GET",
                        "/api/v1/metrics",
                        request -> Response.json(200, metrics(archive, request.query(), wallUs.getAsLong())))
                .on("GET", "/api/v1/networks", request -> Response.json(200, networks(core, request.query())));
    }

    public static JsonNode findings(HistoryReader archive, Map<String, String> filters, long wallUs) {
        HistoryQuery selection = HistoryQuery.parse(filters, List.of("since", "kind", "bssid", "limit"), wallUs);
        return page("findings", archive.findings(selection.andOneMore()), selection);
    }

    public static JsonNode metrics(HistoryReader archive, Map<String, String> filters, long wallUs) {
        HistoryQuery selection = HistoryQuery.parse(filters, List.of("since", "bssid", "limit"), wallUs);
        return page("metrics", archive.readings(selection.andOneMore()), selection);
    }

    private static JsonNode networks(CoreAccess core, Map<String, String> filters) {
        HistoryQuery selection = HistoryQuery.parse(filters, List.of("bssid", "limit"), 0);
        var networks = core.ask((controller, nowUs) -> controller.diagnosis().networks()).stream()
                .filter(network ->
                        selection.bssid().isEmpty() || network.bssid().equals(selection.bssid()))
                .sorted(Comparator.comparing(
                        network -> network.state().equals("trouble") ? Integer.MIN_VALUE : -network.tier()))
                .toList();
        return page("networks", networks, selection);
    }

    private static JsonNode page(String name, List<?> rows, HistoryQuery selection) {
        ObjectNode json = JSON.createObjectNode();
        json.set(name, JSON.valueToTree(rows.subList(0, Math.min(rows.size(), selection.limit()))));
        return json.put("more", rows.size() > selection.limit());
    }
}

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

    public static Router addTo(Router router, CoreAccess core, HistoryReader reader, LongSupplier wallUs) {
        return router.on(
                        "GET",
                        "/api/v1/findings",
                        request -> Response.json(200, findings(reader, request.query(), wallUs.getAsLong())))
                .on(
                        "GET",
                        "/api/v1/metrics",
                        request -> Response.json(200, metrics(reader, request.query(), wallUs.getAsLong())))
                .on("GET", "/api/v1/networks", request -> Response.json(200, networks(core, request.query())));
    }

    public static JsonNode findings(HistoryReader reader, Map<String, String> filters, long wallUs) {
        HistoryQuery query = HistoryQuery.parse(filters, List.of("since", "kind", "bssid", "limit"), wallUs);
        return page("findings", reader.findings(query.andOneMore()), query);
    }

    public static JsonNode metrics(HistoryReader reader, Map<String, String> filters, long wallUs) {
        HistoryQuery query = HistoryQuery.parse(filters, List.of("since", "bssid", "limit"), wallUs);
        return page("metrics", reader.samples(query.andOneMore()), query);
    }

    private static JsonNode networks(CoreAccess core, Map<String, String> filters) {
        HistoryQuery query = HistoryQuery.parse(filters, List.of("bssid", "limit"), 0);
        var networks = core.ask((controller, nowUs) -> controller.diagnosis().networks()).stream()
                .filter(network -> query.bssid().isEmpty() || network.bssid().equals(query.bssid()))
                .sorted(Comparator.comparing(
                        network -> network.state().equals("trouble") ? Integer.MIN_VALUE : -network.tier()))
                .toList();
        return page("networks", networks, query);
    }

    private static JsonNode page(String name, List<?> rows, HistoryQuery query) {
        ObjectNode json = JSON.createObjectNode();
        json.set(name, JSON.valueToTree(rows.subList(0, Math.min(rows.size(), query.limit()))));
        return json.put("more", rows.size() > query.limit());
    }
}

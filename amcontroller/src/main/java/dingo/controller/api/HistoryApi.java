package dingo.controller.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dingo.controller.history.Archive;
import dingo.controller.history.Selection;
import dingo.proto.http.Response;
import dingo.proto.http.Router;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/** The routes for findings, metrics and networks. */
public final class HistoryApi {
    private static final ObjectMapper JSON = new ObjectMapper();

    private HistoryApi() {}

    public static Router addTo(Router router, CoreAccess core, Archive archive, LongSupplier wallUs) {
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

    public static JsonNode findings(Archive archive, Map<String, String> filters, long wallUs) {
        Selection selection = Selection.parse(filters, List.of("since", "kind", "bssid", "limit"), wallUs);
        return page("findings", archive.findings(selection.andOneMore()), selection);
    }

    public static JsonNode metrics(Archive archive, Map<String, String> filters, long wallUs) {
        Selection selection = Selection.parse(filters, List.of("since", "bssid", "limit"), wallUs);
        return page("metrics", archive.readings(selection.andOneMore()), selection);
    }

    private static JsonNode networks(CoreAccess core, Map<String, String> filters) {
        Selection selection = Selection.parse(filters, List.of("bssid", "limit"), 0);
        var networks = core.ask((controller, nowUs) -> controller.diagnosis().networks()).stream()
                .filter(network ->
                        selection.bssid().isEmpty() || network.bssid().equals(selection.bssid()))
                .sorted(Comparator.comparing(
                        network -> network.state().equals("trouble") ? Integer.MIN_VALUE : -network.tier()))
                .toList();
        return page("networks", networks, selection);
    }

    private static JsonNode page(String name, List<?> rows, Selection selection) {
        ObjectNode json = JSON.createObjectNode();
        json.set(name, JSON.valueToTree(rows.subList(0, Math.min(rows.size(), selection.limit()))));
        return json.put("more", rows.size() > selection.limit());
    }
}

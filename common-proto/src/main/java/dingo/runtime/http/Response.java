package dingo.runtime.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.HashMap;
import java.util.Map;

/** An HTTP response. */
public record Response(int status, Map<String, String> headers, String body) {
    public static final Response NO_CONTENT = new Response(204, Map.of(), "");

    public static Response json(int status, JsonNode body) {
        return new Response(status, Map.of("Content-Type", "application/json"), body + "\n");
    }

    public static Response error(int status, String message) {
        return json(status, JsonNodeFactory.instance.objectNode().put("error", message));
    }

    Response with(String header, String value) {
        var more = new HashMap<>(headers);
        more.put(header, value);
        return new Response(status, more, body);
    }
}

package dingo.runtime.http;

import java.util.List;
import java.util.Map;

/**
 * An HTTP request.
 *
 * @param path its segments, decoded
 * @param headers by their names in lower case
 */
public record Request(
        String method, List<String> path, Map<String, String> query, Map<String, String> headers, String body) {
    /** What the {@code *} at the end of a route stood for. */
    public String lastSegment() {
        return path.get(path.size() - 1);
    }

    String header(String name) {
        return headers.getOrDefault(name, "");
    }
}

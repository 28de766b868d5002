package dingo.controller.page;

import dingo.runtime.http.Response;
import dingo.runtime.http.Router;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The page's files. They say nothing of the site, so they need no token. */
public final class Page {
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
            + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
            + "require-trusted-types-for 'script'";
    private static final List<String> MODULES = List.of(
            "main",
            "api",
            "dom",
            "format",
            "channels",
            "summary",
            "findings",
            "charts",
            "zone",
            "timeline",
            "graph",
            "layout",
            "pager",
            "radios",
            "steering");

    private Page() {}

    public static Router addTo(Router router) {
        serve(router, "/", "index.html", "text/html");
        serve(router, "/page/style.css", "style.css", "text/css");
        serve(router, "/page/icon.svg", "icon.svg", "image/svg+xml");
        for (String name : MODULES) serve(router, "/page/" + name + ".js", name + ".js", "text/javascript");
        return router;
    }

    private static void serve(Router router, String path, String file, String type) {
        var headers = Map.of("Content-Type", type + "; charset=utf-8", "Content-Security-Policy", POLICY);
        router.open(path, request -> new Response(200, headers, read(file)));
    }

    private static String read(String file) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(file), file)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package dingo.runtime.http;

import dingo.error.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Finds the handler for a request. Add every route before serving. */
public final class Router {
    private record Route(String method, List<String> path, boolean open, Function<Request, Response> handler) {
        boolean leadsTo(List<String> asked) {
            return asked.size() == path.size()
                    && IntStream.range(0, path.size())
                            .allMatch(
                                    i -> path.get(i).equals("*") || path.get(i).equals(asked.get(i)));
        }
    }

    private final List<Route> routes = new ArrayList<>();

    /** A {@code *} in the path stands for one segment. A handler's {@link Failure} is answered with status 400. */
    public Router on(String method, String path, Function<Request, Response> handler) {
        routes.add(new Route(method, segments(path), false, handler));
        return this;
    }

    /** Adds a GET that needs no token. */
    public Router open(String path, Function<Request, Response> handler) {
        routes.add(new Route("GET", segments(path), true, handler));
        return this;
    }

    public boolean isOpen(Request request) {
        return routes.stream()
                .filter(route -> route.method().equals(request.method()) && route.leadsTo(request.path()))
                .findFirst()
                .map(Route::open)
                .orElse(false);
    }

    public Response answer(Request request) {
        var methods = new ArrayList<String>();
        for (Route route : routes) {
            if (!route.leadsTo(request.path())) continue;
            if (route.method().equals(request.method())) return run(route, request);
            methods.add(route.method());
        }
        if (methods.isEmpty()) return Response.error(404, "nothing is served at this path");
        String allowed = String.join(", ", methods);
        return Response.error(405, "this path takes " + allowed).with("Allow", allowed);
    }

    private static List<String> segments(String path) {
        return List.of(path.substring(1).split("/", -1));
    }

    private static Response run(Route route, Request request) {
        try {
            return route.handler().apply(request);
        } catch (Failure e) {
            return Response.error(400, Failure.reason(e));
        }
    }
}

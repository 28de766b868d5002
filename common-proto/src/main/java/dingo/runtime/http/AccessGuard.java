package dingo.runtime.http;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps strangers, and other sites' pages in the operator's browser, away from the routes. */
public final class AccessGuard {
    private static final Pattern LOOPBACK =
            Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1]", Pattern.CASE_INSENSITIVE);

    private final String ownName;
    private final @Nullable Token token;

    /** {@code ownName} is the host that the server was told to listen on. */
    public AccessGuard(String ownName, @Nullable Token token) {
        this.ownName = ownName;
        this.token = token;
    }

    /** {@code open} waives the token, and nothing else. */
    public Optional<Response> refusal(Request request, boolean open) {
        String host = request.header("host");
        if (token != null && !open && !token.isShownBy(request)) {
            return Optional.of(Response.error(401, "the token is missing or wrong; see --token-file")
                    .with("WWW-Authenticate", "Bearer"));
        }
        // A page that points its own name at this address still sends that name, and it never has the token.
        if (token == null && !isOwn(host.replaceFirst(":\\d+$", ""))) {
            return Optional.of(Response.error(403, "with no token, the Host must be localhost or a loopback address"));
        }
        String origin = request.header("origin");
        if (!origin.isEmpty() && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)) {
            return Optional.of(Response.error(403, "requests from another site's page are refused"));
        }
        // A browser sends this type to another site only after asking leave, which is never given.
        if (request.method().equals("POST")
                && !request.header("content-type").matches("(?i)application/json *(;.*)?")) {
            return Optional.of(Response.error(415, "the Content-Type must be application/json"));
        }
        return Optional.empty();
    }

    private boolean isOwn(String name) {
        return name.equalsIgnoreCase(ownName) || LOOPBACK.matcher(name).matches();
    }
}

package dingo.controller.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dingo.error.Failure;
import dingo.runtime.http.Token;
import dingo.runtime.shell.Addresses;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that name a running controller, and the calls to it. */
final class ApiClient {
    static final String DEFAULT_ADDRESS = "127.0.0.1:7480";

    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    @Option(
            names = "--http",
            paramLabel = "HOST:PORT",
            scope = ScopeType.INHERIT,
            description = "The controller's API (default " + ApiClient.DEFAULT_ADDRESS + ").")
    private InetSocketAddress address = Addresses.parse(ApiClient.DEFAULT_ADDRESS);

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "The controller's token, if it has one.")
    private @Nullable Path tokenFile;

    static String escaped(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    JsonNode get(String path) {
        return call(request(path).GET());
    }

    JsonNode post(String path, JsonNode body) {
        return call(request(path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body.toString())));
    }

    void delete(String path) {
        call(request(path).DELETE());
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder().timeout(TIMEOUT);
        try {
            request.uri(URI.create("http://" + Addresses.format(address) + "/api/v1/" + path));
        } catch (IllegalArgumentException e) {
            throw new Failure("cannot use " + Addresses.format(address) + " in a URL; give its IP address");
        }
        return tokenFile == null
                ? request
                : request.header("Authorization", Token.read(tokenFile).authorization());
    }

    private JsonNode call(HttpRequest.Builder request) {
        HttpResponse<String> response = send(request.build());
        if (response.statusCode() == 204) return MissingNode.getInstance();
        String notAController = Addresses.format(address) + " did not answer as a controller does (status "
                + response.statusCode() + ")";
        try {
            JsonNode json = new ObjectMapper().readTree(response.body());
            if (response.statusCode() / 100 == 2 && json.isObject()) return json;
            throw new Failure(json.path("error").asText(notAController));
        } catch (JsonProcessingException e) {
            throw new Failure(notAController);
        }
    }

    private HttpResponse<String> send(HttpRequest request) {
        String failed = "cannot reach a controller at " + Addresses.format(address);
        try {
            return HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .build()
                    .send(request, HttpResponse.BodyHandlers.ofString());
        } catch (ConnectException e) {
            throw new Failure(failed + "; is it running, with this --http?");
        } catch (IOException e) {
            throw new Failure(failed, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure(failed, e);
        }
    }
}

package dingo.testbed.release;

import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.runtime.shell.SystemTime;
import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.LoopbackSite;
import dingo.testbed.system.SystemTestBase;
import dingo.testing.Frames;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** Runs the programs of any build, and knows them only by their flags, logs and routes. */
abstract class ReleaseTestBase extends SystemTestBase {
    static final ObjectMapper JSON = new ObjectMapper();

    private int sniffers;
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    ChildProcess start(Build build, String program, Object... arguments) throws IOException {
        return site.startProgram(build.launcher(program), arguments);
    }

    /** A daemon with its UDP and HTTP sockets on free ports. */
    ChildProcess startServer(Build build, String program, Object... arguments) throws IOException {
        return start(build, program, arguments, "--listen", LoopbackSite.ANY_PORT, "--http", LoopbackSite.ANY_PORT);
    }

    /** A sniffer that has been given one ACK, which no other hears, and waits for {@link #feed}. */
    ChildProcess startSniffer(Build build, String id, Object... flags) throws IOException {
        ChildProcess sniffer = start(build, "amsniffer", "--id", id, "--read", "-", flags);
        feed(sniffer, FloodCapture.opening(SystemTime.wallUs(), Frames.CLIENT + ++sniffers));
        return sniffer;
    }

    static void feed(ChildProcess sniffer, byte[] bytes) throws IOException {
        sniffer.input().write(bytes);
        sniffer.input().flush();
    }

    /** @param route such as {@code GET /metrics} */
    HttpResponse<String> ask(ChildProcess daemon, String route, String body) throws IOException, InterruptedException {
        String[] methodAndPath = route.split(" ");
        HttpRequest request = HttpRequest.newBuilder(URI.create(daemon.url() + methodAndPath[1]))
                .method(methodAndPath[0], HttpRequest.BodyPublishers.ofString(body))
                .header("Content-Type", "application/json")
                .build();
        return http.send(request, HttpResponse.BodyHandlers.ofString());
    }
}

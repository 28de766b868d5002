package dingo.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.controller.api.SteeringApi;
import dingo.controller.config.ControllerSettings;
import dingo.controller.core.Office;
import dingo.controller.plan.AnnealingScheduler;
import dingo.controller.plan.CoverageScheduler;
import dingo.controller.plan.Scheduler;
import dingo.controller.plan.ShuffledScheduler;
import dingo.controller.survey.Sampling;
import dingo.runtime.cli.Cli;
import dingo.runtime.cli.HttpOptions;
import dingo.runtime.http.Router;
import dingo.runtime.http.Token;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** The commands, the HTTP server and the real core, on a port of the test's own. */
class ApiCommandsTest {
    private static final InetSocketAddress ANY_PORT = Addresses.parse("127.0.0.1:0");
    private static final String JSON = "Content-Type: application/json";

    private final Path folder;
    private final Office office = new Office(ControllerSettings.DEFAULT);
    private HttpServer server = new HttpServer(ANY_PORT, null, SteeringApi.routes(office, AnnealingScheduler.DEFAULT));

    ApiCommandsTest(@TempDir Path folder) {
        this.folder = folder;
    }

    static Stream<Scheduler> schedulers() {
        return Stream.of(
                new AnnealingScheduler(1.5, 1e-9),
                new CoverageScheduler(),
                new ShuffledScheduler(AnnealingScheduler.DEFAULT),
                new ShuffledScheduler(new CoverageScheduler()));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private static String run(String... args) {
        return CommandResult.with(args).text();
    }

    private String call(String words) {
        return run((words + " --http " + Addresses.format(server.address())).split(" ", -1));
    }

    private String post(String headers, String body) throws IOException {
        try (var socket =
                new Socket(server.address().getAddress(), server.address().getPort())) {
            String request = "POST /api/v1/focus HTTP/1.1\r\n" + headers.replace(";;", "\r\n") + "\r\nContent-Length: "
                    + body.length() + "\r\n\r\n" + body;
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8).substring(9);
        }
    }

    @Test
    void fociAndPinsAreAddedListedAndRemoved() {
        String focus = "focus 1: type=deauth channel=6, weight 2.0, 60s left";
        String pin = "pin a: 2437 MHz, until unpinned";
        assertThat(call("focus add --weight 2 --for 1m type=deauth channel=6")).isEqualTo(focus);
        assertThat(call("focus pin a 6")).isEqualTo(pin);
        assertThat(run("focus", "--http", Addresses.format(server.address()), "list")
                        .lines())
                .containsExactly(focus, pin);
        assertThat(call("focus remove 1") + call("focus unpin a") + call("focus list"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            focus pin z 6                  | no radio named 'z'
            focus pin a 36                 | radio a does not use channel 36; it has 1,6,11
            focus pin a 1,6                | one channel
            focus unpin a/b+c              | radio 'a/b+c' is not pinned
            focus remove 7                 | no focus 7
            focus add colour=red           | not a filter key
            focus add --weight 0 channel=1 | a weight must be
            focus add --for 5 channel=1    | lifetime: '5' is not a duration
            survey --zone attic            | these have: default
            """)
    void aWrongRequestGetsOneLine(String words, String message) {
        assertThat(call(words)).startsWith("exit 1").hasLineCount(1).contains(message);
    }

    @ParameterizedTest
    @MethodSource("schedulers")
    void planRepeatsTheRunningControllersDecision(Scheduler scheduler) throws IOException {
        var live =
                new Office(ControllerSettings.DEFAULT.withScheduler(scheduler).withSampling(Sampling.BYTES));
        server.close();
        server = new HttpServer(ANY_PORT, null, SteeringApi.routes(live, scheduler));
        assertThat(call("focus add addr=" + Office.PHONE)).startsWith("focus 1");
        assertThat(call("focus pin c 11")).startsWith("pin c");
        live.run(2);
        Path file = Files.writeString(
                folder.resolve("survey.json"), "\uFEFF" + call("survey") + "\r\n", StandardCharsets.UTF_16LE);
        assertThat(SurveyFile.read(SurveyFile.open(file)))
                .isEqualTo(live.lastPlan().survey());
        String decision = PlanCommand.toJson(live.lastPlan().plan()).toString();
        assertThat(run("plan", file.toString())).isEqualTo(decision);
        String flag = scheduler instanceof ShuffledScheduler ? "--no-random" : "--random";
        assertThat(run("plan", flag, file.toString())).startsWith("{").isNotEqualTo(decision);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "201|Host: localhost:80;;Origin: http://localhost:80;;" + JSON,
                "403|Host: other.example;;" + JSON,
                "403|Host: 127.0.0.1.other.example;;" + JSON,
                "403|Host: localhost:80;;Origin: http://localhost:81;;" + JSON,
                "403|Host: localhost;;Origin: null;;" + JSON,
                "415|Host: localhost;;Content-Type: text/plain"
            })
    void anotherSitesPageChangesNothing(String status, String headers) throws IOException {
        assertThat(post(headers, "{\"filter\": \"channel=1\"}")).isEqualTo(status);
        assertThat(call("focus list").isEmpty()).isEqualTo(!status.equals("201"));
    }

    @Test
    void aBodyMustBeSmallAndKnown() throws IOException {
        String headers = "Host: localhost;;" + JSON;
        assertThat(post(headers, " ".repeat(70_000))).isEqualTo("413");
        for (String body : List.of("", "{", "[]", "{}", "{\"filter\": \"channel=1\", \"wieght\": 2}")) {
            assertThat(post(headers, body)).isEqualTo("400");
        }
    }

    @Test
    void aTokenIsNeededOnceThereIsOne() throws IOException {
        Path right = Files.writeString(folder.resolve("right"), "\uFEFF0123456789abcdef\r\n");
        Path wrong = Files.writeString(folder.resolve("wrong"), "0123456789abcdeg");
        server.close();
        server = new HttpServer(ANY_PORT, Token.read(right), SteeringApi.routes(office, AnnealingScheduler.DEFAULT));
        assertThat(call("survey")).contains("token is missing or wrong");
        assertThat(call("focus list --token-file " + wrong)).contains("token is missing or wrong");
        assertThat(call("focus pin a 1 --token-file " + right)).startsWith("pin a");
    }

    @Test
    void offLoopbackNeedsAToken() {
        var options = new HttpOptions();
        var line = Cli.commandLine(options);
        line.parseArgs("--http", "0.0.0.0:0");
        assertThatThrownBy(() -> options.token(line.getCommandSpec()))
                .isInstanceOf(CommandLine.ParameterException.class)
                .hasMessageContaining("needs --token-file");
    }

    @Test
    void aTakenPortIsAnErrorOnlyIfItWasAskedFor() {
        var options = new HttpOptions();
        assertThat(options.serve(server.address(), null, new Router())).isNull();
        Cli.commandLine(options).parseArgs("--http", Addresses.format(server.address()));
        assertThatThrownBy(() -> options.serve(ANY_PORT, null, new Router()))
                .hasMessageContaining("cannot serve HTTP on");
    }
}

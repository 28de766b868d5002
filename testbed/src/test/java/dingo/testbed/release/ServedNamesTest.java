package dingo.testbed.release;

import com.fasterxml.jackson.databind.JsonNode;
import dingo.runtime.core.Micros;
import dingo.runtime.shell.SystemTime;
import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.LoopbackSite;
import dingo.testing.Octets;
import dingo.testing.RadioHeaders;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Every route, JSON key and Prometheus name of the release is still served. */
class ServedNamesTest extends ReleaseTestBase {
    private static final int FRAMES_A_ROUND = 20;
    private static final String NETWORK = "bssid=02:00:00:00:00:01&limit=5";
    private static final List<String> QUERIES = List.of(
            "GET /",
            "GET /api/v1/status",
            "GET /api/v1/schedules?zone=default",
            "GET /api/v1/survey?zone=default",
            "GET /api/v1/survey?zone=absent",
            "GET /api/v1/findings?since=1h&kind=deauth-flood&" + NETWORK,
            "GET /api/v1/metrics?since=1h&" + NETWORK,
            "GET /api/v1/networks?" + NETWORK);

    private final Build build = Build.TODAY;
    private final ServedNames served = new ServedNames();
    private int framesFed;

    @Test
    void aRunningSiteAndItsCommandsShowEveryPinnedName() throws Exception {
        PinnedNames routes = PinnedNames.read("routes.txt");
        PinnedNames prometheus = PinnedNames.read("prometheus.txt");
        PinnedNames apiKeys = PinnedNames.read("api-json.txt");
        try (var silentBroker = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"))) {
            String brokers = "127.0.0.1:" + silentBroker.getLocalPort();
            ChildProcess merger = startServer(build, "merger", "--write", folder.resolve("air.pcapng"));
            ChildProcess relay = startServer(build, "merger", "relay", "--brokers", brokers);
            ChildProcess worker =
                    start(build, "merger", "worker", "--brokers", brokers, "--http", LoopbackSite.ANY_PORT);
            ChildProcess controller = startServer(
                    build,
                    "amcontroller",
                    "--merger",
                    merger.address(),
                    "--period",
                    "2s",
                    "--metric-period",
                    "1s",
                    "--random");
            Object[] servers = {"--merger", merger.address(), "--controller", controller.address()};
            List<ChildProcess> sniffers =
                    List.of(startSniffer(build, "am01", servers), startSniffer(build, "am02", servers));
            startSniffer(build, "am03", "--merger", relay.address());
            ChildProcess subscriber = start(
                    build, "merger", "subscribe", merger.address(), "--json", "--filter", "type=mgmt", "--count", 20);
            Map<String, ChildProcess> daemons =
                    Map.of("merger", merger, "relay", relay, "worker", worker, "amcontroller", controller);

            // Findings, neighbours and clock offsets take a while to appear. What never does is named below.
            controller.runsUntil(() -> {
                transmit(sniffers);
                for (var daemon : daemons.entrySet()) scrape(daemon.getKey(), daemon.getValue());
                useApi(controller);
                return routes.missingFrom(served.routes).isEmpty()
                        && prometheus.missingFrom(served.prometheus).isEmpty()
                        && apiKeys.missingFrom(served.jsonKeys).isEmpty()
                        && !subscriber.isAlive();
            });
            routes.assertAllIn(served.routes);
            prometheus.assertAllIn(served.prometheus);
            apiKeys.assertAllIn(served.jsonKeys);

            for (String line : subscriber.awaitSuccess()) served.addJson("merger subscribe", JSON.readTree(line));
            Path survey = Files.writeString(
                    folder.resolve("survey.json"),
                    ask(controller, "GET /api/v1/survey", "").body());
            addOutput("amcontroller", "plan", survey);
        }
        useFileCommands();
        PinnedNames.read("command-json.txt").assertAllIn(served.jsonKeys);
    }

    private void transmit(List<ChildProcess> sniffers) throws IOException {
        byte[] records = FloodCapture.records(SystemTime.wallUs(), framesFed, FRAMES_A_ROUND, 0, -50);
        framesFed += FRAMES_A_ROUND;
        for (ChildProcess sniffer : sniffers) feed(sniffer, records);
    }

    private void scrape(String name, ChildProcess daemon) throws IOException, InterruptedException {
        HttpResponse<String> metrics = ask(daemon, "GET /metrics", "");
        served.routes.add(name + " GET /metrics " + metrics.statusCode());
        served.addScrape(metrics.body());
        served.routes.add(
                name + " GET /healthz " + ask(daemon, "GET /healthz", "").statusCode());
    }

    private void useApi(ChildProcess controller) throws IOException, InterruptedException {
        for (String query : QUERIES) call(controller, query, "");
        String focus = call(controller, "POST /api/v1/focus", "{'filter':'channel=6','weight':2,'lifetime':'1m'}")
                .path("id")
                .asText();
        call(controller, "GET /api/v1/focus", "");
        call(controller, "DELETE /api/v1/focus/" + focus, "");
        call(controller, "POST /api/v1/pins", "{'radio':'am01','channel':6,'lifetime':'1m'}");
        call(controller, "GET /api/v1/pins", "");
        call(controller, "DELETE /api/v1/pins/am01", "");
    }

    private JsonNode call(ChildProcess controller, String route, String body) throws IOException, InterruptedException {
        HttpResponse<String> answer = ask(controller, route, body.replace('\'', '"'));
        String general = route.replaceFirst("/\\d+$", "/ID");
        served.routes.add("amcontroller " + general + " " + answer.statusCode());
        boolean isJson = answer.headers().firstValue("Content-Type").orElse("").contains("json");
        JsonNode json = JSON.readTree(isJson ? answer.body() : "");
        served.addJson(general.replaceFirst("\\?.*", "") + " " + answer.statusCode(), json);
        return json;
    }

    /** The damaged frame is marked corrupt, and those whose stamps run backwards are marked late. */
    private void useFileCommands() throws IOException, InterruptedException {
        long startUs = 1_700_000_000 * Micros.SECOND;
        byte[] flood = Octets.join(FloodCapture.header(), FloodCapture.records(startUs, 0, 12_000, 0, -50));
        Path first = Files.write(folder.resolve("am01.pcap"), flood);
        Path second = Files.write(
                folder.resolve("am02.pcap"),
                Octets.join(
                        flood,
                        FloodCapture.records(startUs + 12 * Micros.SECOND, 0, 1, RadioHeaders.BAD_FCS, -50),
                        FloodCapture.records(startUs - 100 * Micros.SECOND, 0, 100, 0, -50)));
        addOutput("merger", "merge", "--json", second);
        addOutput("merger", "rank", "--json", first, second);
        addOutput("amcontroller", "diagnose", "--json", first);
    }

    private void addOutput(String program, Object... arguments) throws IOException, InterruptedException {
        for (String line : start(build, program, arguments).awaitSuccess()) {
            served.addJson(program + " " + arguments[0], JSON.readTree(line));
        }
    }
}

package dingo.testbed.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dingo.runtime.shell.SystemTime;
import dingo.testbed.shell.ChildProcess;
import dingo.testing.RadioHeaders;
import dingo.wifi.airtime.Airtime;
import dingo.wifi.frame.Modulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The release's own sniffer and subscriber, with a key that it made, against today's merger and controller. */
class ReleasedClientsTest extends ReleaseTestBase {
    private static final int FRAMES = 500;

    @Test
    void releasedSniffersAreMergedSteeredAndDiagnosedAndAReleasedSubscriberGetsEveryFrameOnce() throws Exception {
        Build released = Build.released(site);
        Path key = Files.write(
                folder.resolve("site.key"), start(released, "merger", "keygen").awaitSuccess());
        ChildProcess merger = startServer(Build.TODAY, "merger", "--key-file", key, "--hold", "5s");
        ChildProcess controller = startServer(
                Build.TODAY, "amcontroller", "--merger", merger.address(), "--key-file", key, "--metric-period", "1s");
        ChildProcess subscriber = start(
                released,
                "merger",
                "subscribe",
                merger.address(),
                "--json",
                "--filter",
                "type=mgmt",
                "--key-file",
                key,
                "--count",
                FRAMES);
        Object[] flags = {"--merger", merger.address(), "--controller", controller.address(), "--key-file", key};
        ChildProcess near = startSniffer(released, "am01", flags);
        ChildProcess far = startSniffer(released, "am02", flags);
        subscriber.awaitLog("Subscribed");
        merger.awaitLog("am01 joined");
        merger.awaitLog("am02 joined");
        awaitAnswer(controller, "status", json -> ofRadios(json, "following"), List.of("true", "true"));

        long startUs = SystemTime.wallUs();
        feed(near, FloodCapture.records(startUs, 0, FRAMES, 0, -40));
        feed(far, FloodCapture.records(startUs, 0, FRAMES, 0, -70));
        var frames = new ArrayList<JsonNode>();
        for (String line : subscriber.awaitSuccess()) frames.add(JSON.readTree(line));
        assertThat(frames).hasSize(FRAMES);
        for (int i = 0; i < FRAMES; i++) assertThat(frames.get(i)).isEqualTo(expectedFrame(i, startUs));

        String withTheAck = String.valueOf(FRAMES + 1);
        awaitAnswer(controller, "status", json -> ofRadios(json, "captured"), List.of(withTheAck, withTheAck));
        awaitAnswer(controller, "findings", json -> json.findValuesAsText("kind"), List.of("deauth-flood"));

        String pin = "{\"radio\": \"am01\", \"channel\": 11}";
        assertThat(ask(controller, "POST /api/v1/pins", pin).statusCode()).isEqualTo(201);
        awaitAnswer(controller, "schedules", ReleasedClientsTest::channelsOfAm01, List.of("2462"));
        awaitAnswer(controller, "status", json -> ofRadios(json, "following"), List.of("true", "true"));

        for (ChildProcess sniffer : List.of(near, far)) {
            sniffer.input().close();
            sniffer.awaitSuccess();
        }
        for (ChildProcess server : List.of(merger, controller)) {
            assertThat(ask(server, "GET /metrics", "").body().lines())
                    .filteredOn(line -> line.matches("dingo_\\w+_(refused|dropped)_.*"))
                    .isNotEmpty()
                    .allMatch(line -> line.endsWith(" 0.0"));
        }
    }

    private static JsonNode expectedFrame(int number, long startUs) throws IOException {
        boolean beacon = FloodCapture.isBeacon(number);
        return JSON.readTree("""
                {"timeUs": %d, "type": 0, "subtype": %d, "retry": false, "length": %d, "seq": %d,
                 "ra": "%s", "ta": "02:00:00:00:00:01", "bssid": "02:00:00:00:00:01",
                 "receivers": [{"radio": "am01", "mhz": 2437, "dbm": -40}, {"radio": "am02", "mhz": 2437, "dbm": -70}]}
                """.formatted(
                startUs
                        + number * FloodCapture.GAP_US
                        - Airtime.micros(Modulation.legacy(RadioHeaders.HALF_MBPS, false), beacon ? 38 : 24, 2437, 0),
                beacon ? 8 : 12,
                beacon ? 38 : 24,
                number,
                beacon ? "ff:ff:ff:ff:ff:ff" : "02:00:00:00:00:02"));
    }

    private static List<String> ofRadios(JsonNode status, String key) {
        return status.path("radios").findValuesAsText(key);
    }

    private static List<String> channelsOfAm01(JsonNode schedules) {
        return schedules
                .path("radios")
                .valueStream()
                .filter(radio -> radio.path("id").asText().equals("am01"))
                .flatMap(radio -> radio.path("slots").valueStream())
                .map(slot -> slot.path(0).asText())
                .toList();
    }

    private void awaitAnswer(
            ChildProcess controller, String route, Function<JsonNode, List<String>> part, List<String> expected)
            throws IOException, InterruptedException {
        var latest = new ArrayList<String>();
        controller.runsUntil(() -> {
            latest.clear();
            latest.addAll(part.apply(
                    JSON.readTree(ask(controller, "GET /api/v1/" + route, "").body())));
            return latest.equals(expected);
        });
        assertThat(latest).as(route).isEqualTo(expected);
    }
}

package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.testing.Frames;
import dingo.proto.testing.PcapFile;
import dingo.proto.testing.Samples;
import dingo.proto.testing.SharedCaptures;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What other programs see of the daemons: Prometheus, Wireshark and the shell. */
class ToolsTest extends SystemTestBase {
    private static final String ODD_ID = "am\"01\\ {x}";

    private Path beacons(int count) throws IOException {
        var pcap = new PcapFile(105);
        for (int i = 1; i <= count; i++) pcap.add(Samples.START_US + i * 20_000L, Frames.beacon(Frames.AP, i % 4096));
        return pcap.writeTo(folder.resolve("beacons.pcap"));
    }

    private static HttpResponse<String> get(Launched daemon, String path) throws Exception {
        String server = daemon.awaitLog("(http://[0-9.]+:\\d+)").group(1);
        return HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(URI.create(server + path)).build(), HttpResponse.BodyHandlers.ofString());
    }

    private String run(ProcessBuilder program) throws Exception {
        Path said = folder.resolve("said");
        Path complaints = folder.resolve("complaints");
        Process process = program.redirectOutput(said.toFile())
                .redirectError(complaints.toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue())
                    .as(Files.readString(said) + Files.readString(complaints))
                    .isZero();
            return Files.readString(said);
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void bothDaemonsServeMetricsThatPromtoolAcceptsWithTheSniffersCounters() throws Exception {
        Path config =
                Files.writeString(folder.resolve("merger.toml"), "listen = '127.0.0.1:0'\nhttp = '127.0.0.1:0'\n");
        Launched merger = launchers.start("merger", "--config", config);
        Launched controller = launchers.start(
                "amcontroller",
                "--merger",
                merger.address(),
                "--listen",
                Launchers.ANY_PORT,
                "--http",
                Launchers.ANY_PORT);
        launchers.start(
                "amsniffer",
                "--id",
                ODD_ID,
                "--merger",
                merger.address(),
                "--controller",
                controller.address(),
                "--read",
                beacons(20_000),
                "--speed",
                1);
        controller.awaitLog("Subscribed");
        controller.awaitLog("Planned zone");
        for (Launched daemon : List.of(merger, controller)) {
            String metrics = get(daemon, "/metrics").body();
            assertThat(metrics)
                    .contains(
                            "_radio_events_total{event=\"frames_captured\",radio=\"am\\\"01\\\\ {x}\"",
                            "_frames_total ");
            run(new ProcessBuilder("promtool", "check", "metrics")
                    .redirectInput(
                            Files.writeString(folder.resolve("scrape"), metrics).toFile()));
            assertThat(get(daemon, "/healthz").statusCode()).isEqualTo(200);
        }
        merger.kill();
        controller.awaitLog("No answer from the merger");
        HttpResponse<String> health = get(controller, "/healthz");
        assertThat(health.statusCode()).isEqualTo(503);
        assertThat(health.body()).contains("merger");
    }

    @Test
    void tsharkCapturesFromTheExtcapInterface() throws Exception {
        Path key = launchers.newKeyFile();
        Launched merger = launchers.start("merger", "--listen", Launchers.ANY_PORT, "--key-file", key);
        launchers.start(
                "amsniffer",
                "--id",
                "am01",
                "--merger",
                merger.address(),
                "--key-file",
                key,
                "--read",
                beacons(20_000),
                "--speed",
                1);
        Path home = folder.resolve("wireshark");
        Files.createSymbolicLink(
                Files.createDirectories(home.resolve("extcap")).resolve("dingo-extcap"),
                SharedCaptures.ROOT.resolve("scripts/dingo-extcap").toAbsolutePath());
        var tshark = new ProcessBuilder(
                "tshark",
                "-i",
                "dingo",
                "-c",
                "3",
                "-o",
                "extcap.dingo.merger:" + merger.address(),
                "-o",
                "extcap.dingo.keyfile:" + key,
                "-T",
                "fields",
                "-e",
                "wlan.bssid",
                "-e",
                "frame.comment");
        tshark.environment().put("WIRESHARK_CONFIG_DIR", home.toString());
        assertThat(run(tshark).lines()).hasSize(3).containsOnly("02:00:00:00:00:01\tam01");
    }

    @ParameterizedTest
    @CsvSource({
        "amsniffer,--summ,--summaries-only",
        "merger,subs,subscribe",
        "amcontroller,--conf,--config",
        "testbed,dem,demo"
    })
    void bashCompletesEachCommand(String command, String typed, String completed) throws Exception {
        String script =
                "source <(\"$0\" completion); COMP_WORDS=($1 $2); COMP_CWORD=1; COMP_LINE=\"$1 $2\"; _complete_$1; echo \"${COMPREPLY[@]}\"";
        String launcher = SharedCaptures.ROOT.resolve("scripts/" + command).toString();
        assertThat(run(new ProcessBuilder("bash", "-c", script, launcher, command, typed))
                        .strip())
                .isEqualTo(completed);
    }
}

package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.runtime.shell.Addresses;
import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.Programs;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What other programs see of the daemons: Prometheus, Wireshark and the shell. */
class ToolsTest extends SystemTestBase {
    private static final String ODD_ID = "am\"01\\ {x}";

    static HttpResponse<String> get(String server, String path) throws IOException, InterruptedException {
        return HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(URI.create(server + path)).build(), HttpResponse.BodyHandlers.ofString());
    }

    private static HttpResponse<String> get(ChildProcess daemon, String path) throws IOException, InterruptedException {
        return get(daemon.url(), path);
    }

    /** Each heartbeat and each lease takes its time, so a page is fetched until it is right. */
    private static String awaitPage(ChildProcess daemon, String path, int status, String... words) throws Exception {
        daemon.runsUntil(() -> {
            HttpResponse<String> page = get(daemon, path);
            return page.statusCode() == status && Stream.of(words).allMatch(page.body()::contains);
        });
        HttpResponse<String> page = get(daemon, path);
        assertThat(page.statusCode()).isEqualTo(status);
        for (String word : words) assertThat(page.body()).contains(word);
        return page.body();
    }

    @Test
    void bothDaemonsServeMetricsThatPromtoolAcceptsWithTheSniffersCounters() throws Exception {
        Path config =
                Files.writeString(folder.resolve("merger.toml"), "listen = '127.0.0.1:0'\nhttp = '127.0.0.1:0'\n");
        ChildProcess merger = site.start("merger", "--config", config);
        ChildProcess controller = site.startController(merger.address());
        site.startReplay(
                ODD_ID, merger.address(), endlessBeacons(), "--speed", 1, "--controller", controller.address());
        controller.awaitLog("Subscribed");
        controller.awaitLog("Planned zone");
        for (ChildProcess daemon : List.of(merger, controller)) {
            String captured = "_radio_events_total{event=\"frames_captured\",radio=\"am\\\"01\\\\ {x}\"";
            Path scrape = Files.writeString(
                    folder.resolve("scrape"), awaitPage(daemon, "/metrics", 200, captured, "_frames_total "));
            site.startProgram("sh", "-c", "exec promtool check metrics <\"$0\"", scrape)
                    .awaitSuccess();
            awaitPage(daemon, "/healthz", 200);
        }
        merger.kill();
        controller.awaitLog("No answer from the merger");
        awaitPage(controller, "/healthz", 503, "merger");
    }

    @Test
    void tsharkCapturesFromTheExtcapInterface() throws Exception {
        Path key = site.keyFile();
        ChildProcess merger = site.startMerger("--key-file", key);
        site.startReplay("am01", merger.address(), endlessBeacons(), "--speed", 1, "--key-file", key);
        Path home = folder.resolve("wireshark");
        Files.createSymbolicLink(
                Files.createDirectories(home.resolve("extcap")).resolve("dingo-extcap"),
                Programs.script("dingo-extcap").toAbsolutePath());
        ChildProcess tshark = site.startProgram(
                "env",
                "WIRESHARK_CONFIG_DIR=" + home,
                "tshark",
                "-i",
                "dingo",
                "-c",
                "3",
                "-o",
                "extcap.dingo.merger:" + Addresses.format(merger.address()),
                "-o",
                "extcap.dingo.keyfile:" + key,
                "-T",
                "fields",
                "-e",
                "wlan.bssid",
                "-e",
                "frame.comment");
        // A stall of the machine makes frames late.
        assertThat(tshark.awaitSuccess()).hasSize(3).allMatch(line -> line.matches("02:00:00:00:00:01\t(late: )?am01"));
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
        ChildProcess bash = site.startProgram("bash", "-c", script, Programs.script(command), command, typed);
        assertThat(bash.awaitSuccess()).containsExactly(completed);
    }
}

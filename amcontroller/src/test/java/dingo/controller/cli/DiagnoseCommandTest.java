package dingo.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.controller.diagnosis.MadeUpAir;
import dingo.testing.Frames;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagnoseCommandTest {
    private static final String SHOWN_NAME = "\"<script>\\x1b[2J\\xe2\\x80\\xae\"";

    private final Path capture;

    /** One client, two of whose three frames are retries, in a network with a hostile name. */
    DiagnoseCommandTest(@TempDir Path folder) throws IOException {
        byte[] name = "<script>\u001b[2J\u202e".getBytes(StandardCharsets.UTF_8);
        MadeUpAir air = new MadeUpAir().beacons(Frames.AP, 12, MadeUpAir.element(0, name));
        for (int i = 0; i < 600; i++) air.data(1000 + i * 20_000L, Frames.CLIENT, Frames.AP, 3);
        capture = air.write(folder.resolve("air.pcapng"));
    }

    @Test
    void theReportGivesChannelsNetworksClientsAndThenFindings() {
        assertThat(CommandResult.with("diagnose", capture.toString()).text().replaceAll(" +", " "))
                .containsSubsequence(
                        "Frames: 1918. Networks: 1. Findings: 1.",
                        "From 2026-05-28T20:26:40Z to 2026-05-28T20:26:51Z (12.0 s).",
                        "36 1,918 12.0 s 3.8% 3.8% - 100.0% 66.7%",
                        "open -50 dBm 1 66.7% 100.0% " + SHOWN_NAME,
                        "02:00:00:00:00:02 1,800 66.7% 54 Mbit/s -50 dBm",
                        "poor-link in 02:00:00:00:00:01 " + SHOWN_NAME,
                        "Evidence: retries 67% (threshold > 50%)",
                        "Filter: wlan.addr == 02:00:00:00:00:01 && wlan.addr == 02:00:00:00:00:02");
    }

    @Test
    void theJsonHasChannelsBssesAndTheDiscarded() throws IOException {
        JsonNode json = new ObjectMapper()
                .readTree(CommandResult.with("diagnose", "--json", capture.toString())
                        .out());
        assertThat(json.at("/channels/0/airtime").asDouble()).isEqualTo(3.8);
        assertThat(json.at("/channels/0/dataHeard").asDouble()).isEqualTo(100);
        assertThat(json.at("/bsses/0/clients/0/retries").asDouble()).isEqualTo(66.7);
        assertThat(json.get("discarded").toString()).isEqualTo("0");
    }

    @Test
    void thePageHasAPlotAndKeepsNamesAsText() throws IOException {
        Path page = capture.resolveSibling("report.html");
        assertThat(CommandResult.with("diagnose", "--html", page.toString(), capture.toString())
                        .exit())
                .isZero();
        assertThat(Files.readString(page))
                .contains("&lt;script&gt;", "<svg", ">retries</text>", "poor-link")
                .doesNotContain("<script", "src=", "href=", "NaN");
    }

    @Test
    void thePageNeverReplacesTheCapture() throws IOException {
        byte[] before = Files.readAllBytes(capture);
        assertThat(CommandResult.with("diagnose", "--html", capture.toString(), capture.toString())
                        .text())
                .startsWith("exit 2")
                .contains("--html names the capture itself");
        assertThat(capture).hasBinaryContent(before);
    }
}

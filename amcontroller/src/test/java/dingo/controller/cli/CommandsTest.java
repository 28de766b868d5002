package dingo.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    private static final String SURVEY = """
            {"cycleMs": 1000, "minDwellMs": 20, "switchMs": 5, "note": "skipped",
             "radios": [
              {"id": "a", "channels": [{"mhz": 2412, "listenedMs": 100, "heard": {"x": 10, "y": 20}},
                                       {"mhz": 2437, "listenedMs": 100, "frames": 10}]},
              {"id": "b", "channels": [{"mhz": 2412, "listenedMs": 0, "heard": {}}]}],
             "neighbors": [["a", "b"], ["b", "a"]]}
            """;

    private final Path file;

    CommandsTest(@TempDir Path folder) {
        file = folder.resolve("survey.json");
    }

    private CommandResult plan(String survey, Charset charset) throws IOException {
        Files.writeString(file, survey, charset);
        return CommandResult.with("plan", "--scheduler", "annealing", file.toString());
    }

    @Test
    void planPrintsSlotsForEachRadio() throws IOException {
        JsonNode plan =
                new ObjectMapper().readTree(plan(SURVEY, StandardCharsets.UTF_8).out());
        assertThat(plan.at("/radios/0/slots").toString())
                .isEqualTo("[{\"mhz\":2412,\"dwellMs\":750},{\"mhz\":2437,\"dwellMs\":250}]");
        assertThat(plan.at("/radios/1/id").asText()).isEqualTo("b");
        assertThat(plan.at("/overlapAfterMs").asInt()).isEqualTo(745);
    }

    @Test
    void aSurveySavedOnWindowsReadsTheSame() throws IOException {
        CommandResult clean = plan(SURVEY, StandardCharsets.UTF_8);
        String windows = "\uFEFF" + SURVEY.replace("\n", "\r\n");
        assertThat(plan(windows, StandardCharsets.UTF_8)).isEqualTo(clean);
        assertThat(plan(windows, StandardCharsets.UTF_16LE)).isEqualTo(clean);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cycleMs    | cycle       | cycleMs is missing
            1000       | 30          | cycleMs is too short
            1000       | "1s"        | cycleMs must be a whole number
            2437       | 6           | radios[0].channels[1].mhz must be
            2437       | 2412        | radios[0].channels[1].mhz repeats
            "y": 20    | "y": -1     | radios[0].channels[0].heard.y must be
            "id": "b"  | "id": "a"   | radios[1].id repeats
            ["b", "a"] | ["b", "c"]  | neighbors[1][1] names
            ["b", "a"] | ["b"]       | neighbors[1] must have 2 items
            ]]}        | ]]          | not valid JSON at line 7
            """)
    void aWrongSurveyGetsOneLineThatNamesTheKey(String right, String wrong, String message) throws IOException {
        CommandResult result = plan(SURVEY.replace(right, wrong), StandardCharsets.UTF_8);
        assertThat(result.exit()).isOne();
        assertThat(result.err()).hasLineCount(1).contains(message);
    }

    @ParameterizedTest
    @CsvSource({"--delta,1", "--stop-probability,1", "--period,0", "--cycle,2h", "--min-dwell,0", "--scheduler,best"})
    void aWrongFlagIsAUsageErrorThatNamesIt(String flag, String value) {
        CommandResult result = CommandResult.with("--merger", "127.0.0.1:1", flag, value);
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).hasLineCount(1).contains(flag);
    }

    @Test
    void anOptionBeforePlanIsRefusedRatherThanIgnored() {
        assertThat(CommandResult.with("--seed", "2", "plan", file.toString()).err())
                .contains("options go after 'plan'");
    }

    @Test
    void theDaemonNeedsAMerger() {
        assertThat(CommandResult.with().err()).contains("--merger HOST:PORT is required");
    }
}

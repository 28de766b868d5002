package dingo.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.controller.core.SimulatedSite;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.HttpServer;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StatusCommandTest {
    private final SimulatedSite site = new SimulatedSite();

    private String status(String... flags) {
        try (var server = new HttpServer(Addresses.parse("127.0.0.1:0"), null, site.routes())) {

            String[] args = Stream.concat(
                            Stream.of("status", "--http", Addresses.format(server.address())), Stream.of(flags))
                    .toArray(String[]::new);
            CommandResult status = CommandResult.with(args);
            assertThat(status.exit()).isZero();
            return status.out();
        }
    }

    @Test
    void theUnwellComeFirstAndTheirWordsCannotDriveTheTerminal() throws IOException {
        site.add("a%s", "hall");
        site.add("b", "hall");
        site.report("b", "busy", "held\u001b[2J", Map.of("dropped_queue_full", 3L));
        site.run(5, List.of(List.of("a%s", "b")));
        assertThat(status())
                .startsWith("Site degraded: 1 of 2 radios down\nStream: 1 unique frames/s of 2 copies/s\n")
                .containsPattern("\nb +hall +busy +down +12.0 +5.0 +0 +3  held.*\na%s +hall +ok +ok ")
                .doesNotContain("\u001b");
        assertThat(new ObjectMapper()
                        .readTree(status("--json"))
                        .at("/radios/0/dropped/queue_full")
                        .asInt())
                .isEqualTo(3);
    }
}

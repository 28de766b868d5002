package dingo.controller.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage;
import dingo.proto.control.ControlMessage.Client;
import dingo.proto.control.ControlMessage.Network;
import dingo.runtime.core.Micros;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Reports with only the metrics of version 1, under today's rules. */
class ReleasedMetricsTest {
    private static final String FIRST = "02:00:00:00:00:01";

    private static Network network(String bssid, long own, long unexplained, Client... clients) {
        var values = Map.of("airtime", 80L, "ap-signal", -50L, "own-airtime", own, "unexplained-airtime", unexplained);
        return new Network(bssid, 2412, 5000, 3, values, "", List.of(clients));
    }

    private static Client client(long airtime, long loss, long rate, long signal) {
        return new Client(
                "02:00:00:00:01:01",
                500,
                Map.of("client-airtime", airtime, "loss", loss, "rate", rate, "signal", signal));
    }

    private static List<String> kinds(Network... networks) {
        var diagnosis = new Diagnosis(DiagnosisSettings.DEFAULT);
        for (int period = 1; period <= 2; period++) {
            diagnosis.take("am01", "default", new ControlMessage.Metrics(List.of(networks)));
            diagnosis.examine(period * 5 * Micros.SECOND);
        }
        return diagnosis.ongoing().stream().map(Finding::kind).toList();
    }

    @Test
    void theyShowNoiseCongestionAndPoorLinks() {
        assertThat(kinds(network(FIRST, 10, 70))).containsExactly("interference");
        assertThat(kinds(network(FIRST, 80, 0, client(15, 2, 54, -50)))).containsExactly("congestion");
        assertThat(kinds(network(FIRST, 80, 0, client(70, 2, 2, -85)))).containsExactly("poor-link");
        assertThat(kinds(network(FIRST, 80, 0, client(70, 60, 54, -50)))).containsExactly("poor-link");
    }

    @Test
    void oneDownloadTroublesNeitherItsNetworkNorAnIdleOneBesideIt() {
        assertThat(kinds(network(FIRST, 79, 1, client(78, 2, 54, -50)), network("02:00:00:00:00:02", 1, 79)))
                .isEmpty();
    }
}

package dingo.controller.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlCodec;
import dingo.proto.control.ControlMessage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a live controller makes of reports as they come off the wire. */
class EventCollectorTest {
    private static final String AP = "02:00:00:00:0a:01";
    private static final String CLIENT = "02:00:00:00:00:01";

    private final Diagnosis diagnosis = new Diagnosis(DiagnosisSettings.DEFAULT);
    private long nowUs = ScriptedAir.START_US;

    private int take(String radio, String json) throws IOException {
        byte[] bytes = ("{'type':'metrics'," + json + "}").replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        return diagnosis.take(radio, "z", (ControlMessage.Metrics) Objects.requireNonNull(ControlCodec.decode(bytes)));
    }

    private static String join(String client, long startUs, String step, String outcome) {
        return "'events':{'joins':[{'bssid':'%s','client':'%s','startUs':%d,'step':'%s','outcome':'%s','code':17}]}"
                .formatted(AP, client, startUs, step, outcome);
    }

    private List<String> kindsAfterAPeriod() {
        nowUs += DiagnosisSettings.DEFAULT.periodUs();
        diagnosis.examine(nowUs);
        return diagnosis.ongoing().stream().map(Finding::kind).toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"|deauth-flood", ",'events':{}|"})
    void allOfAReleasedSniffersDeauthenticationsCount(@Nullable String events, @Nullable String kind)
            throws IOException {
        take("am01", "'networks':[{'bssid':'" + AP + "','values':{'deauths':50}}]" + Objects.toString(events, ""));
        assertThat(kindsAfterAPeriod()).isEqualTo(Stream.ofNullable(kind).toList());
    }

    @ParameterizedTest
    @CsvSource({"failed-handshakes,authentication-trouble", "associations,association-trouble"})
    void aReleasedSniffersJoinsCount(String metric, String kind) throws IOException {
        String client = "{'address':'" + CLIENT + "','values':{'overhead':900,'" + metric + "':20}}";
        take("am01", "'networks':[{'bssid':'" + AP + "','tier':3,'clients':[" + client + "]}]");
        assertThat(kindsAfterAPeriod()).containsExactly(kind);
    }

    @Test
    void aRefusalWaitsOnePeriodAndNeedsNoFurtherReport() throws IOException {
        take("am01", join(CLIENT, nowUs, "association", "refused"));
        assertThat(kindsAfterAPeriod()).isEmpty();
        assertThat(kindsAfterAPeriod()).containsExactly("association-trouble");
    }

    @Test
    void aSuccessCountsThoughItsRadiosClockIsYearsBehind() throws IOException {
        take("am01", join(CLIENT, nowUs, "association", "refused"));
        kindsAfterAPeriod();
        take("am02", join(CLIENT, 1, "key-4", "joined"));
        assertThat(kindsAfterAPeriod()).isEmpty();
    }

    @Test
    void whatIsNoAddressIsDroppedAndUnknownWordsAreSkipped() throws IOException {
        assertThat(take("am01", join("<b>", nowUs, "association", "refused"))).isEqualTo(1);
        assertThat(take("am01", join(CLIENT, nowUs, "teleport", "refused"))).isZero();
        kindsAfterAPeriod();
        assertThat(diagnosis.joins().all()).isEmpty();
    }
}

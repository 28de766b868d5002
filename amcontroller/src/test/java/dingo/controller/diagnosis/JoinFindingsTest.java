package dingo.controller.diagnosis;

import static dingo.controller.diagnosis.ScriptedAir.AP;
import static dingo.controller.diagnosis.ScriptedAir.CLIENT;
import static dingo.controller.diagnosis.ScriptedAir.OTHER_AP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dingo.controller.joins.JoinSummary;
import dingo.testing.Frames;
import dingo.wifi.frame.MacAddress;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JoinFindingsTest {
    private static final int SAE = 3;

    private final ScriptedAir air = new ScriptedAir();

    private List<String> joins() {
        return air.diagnose().joins().stream().map(JoinSummary::description).toList();
    }

    private void saeCommits(double at, int status) {
        air.authenticate(at, CLIENT, AP, SAE, 1, 0);
        air.authenticate(at + 0.01, AP, CLIENT, SAE, 1, status);
    }

    @Test
    void aGoodJoinIsListedWithItsTimeAndIsNoFinding() {
        air.join(1, AP, CLIENT, 0);
        air.eap(1.1, 1, 25);
        air.eap(1.2, 3, 0);
        air.keys(1.3, AP, 1, 2, 3, 4);
        air.deauthenticate(1.5, CLIENT, AP, 3);
        assertThat(air.kinds()).isEmpty();
        assertThat(air.diagnose().joins())
                .extracting("description", "startUs", "durationUs")
                .containsExactly(tuple("joined by 802.1X", ScriptedAir.START_US + 1_000_000, 330_000L));
    }

    @Test
    void slowRefusalsAreOneFindingThatNamesTheCode() {
        for (int i = 0; i < 12; i++) air.join(40 * i, AP, CLIENT, 17);
        assertThat(air.only("association-trouble"))
                .extracting("explanation", "startUs", "endUs")
                .containsExactly(
                        "Association refused 12 times: the access point is full (status 17).",
                        ScriptedAir.START_US,
                        ScriptedAir.START_US + 440_003_000);
        assertThat(air.kinds("association-trouble: off")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.02,false", "30,false", "30,true"})
    void oneRefusalIsAFindingUntilTheClientGetsIn(double later, boolean elsewhere) {
        air.beacons(AP, 0, 40, 1, 0);
        air.join(1, AP, CLIENT, 17);
        air.only("association-trouble");
        air.join(1 + later, elsewhere ? OTHER_AP : AP, CLIENT, 0);
        assertThat(air.kinds()).isEmpty();
    }

    @Test
    void aSuccessThatOnlyAnotherRadioHeardCountsAndARefusalThatBothHeardCountsOnce() {
        for (String radio : List.of("am01", "am02")) {
            air.radio = radio;
            air.join(1, AP, CLIENT, 17);
        }
        assertThat(air.only("association-trouble").explanation()).startsWith("Association refused: ");
        air.radio = "am03";
        air.keys(3, AP, 4);
        assertThat(air.kinds()).isEmpty();
    }

    @Test
    void requestsWhoseAnswersAreNotHeardAreNoFinding() {
        air.unheard = AP;
        for (int i = 0; i < 100; i++) air.join(0.2 * i, AP, CLIENT, 17);
        assertThat(air.kinds()).isEmpty();
    }

    @Test
    void wpa3sNegotiationAndAssociationComebackAreNoRefusals() {
        saeCommits(0, 77);
        saeCommits(0.1, 76);
        saeCommits(0.2, 126);
        saeCommits(0.3, 127);
        air.associate(0.5, AP, CLIENT, 30);
        assertThat(air.kinds()).isEmpty();
    }

    @Test
    void aRefusedWpa3ConfirmIsAWrongPassword() {
        saeCommits(0, 126);
        air.authenticate(0.1, CLIENT, AP, SAE, 2, 0);
        air.authenticate(0.11, AP, CLIENT, SAE, 2, 15);
        Finding finding = air.only("authentication-trouble");
        assertThat(finding.explanation()).startsWith("WPA3 confirm refused").endsWith("(status 15).");
        assertThat(finding.remedy()).contains("password");
    }

    @ParameterizedTest
    @CsvSource({"2,0", "3,1"})
    void aWpa3ConfirmMustBeIgnoredThreeTimes(int tries, int findings) {
        for (int i = 0; i < tries; i++) {
            saeCommits(4 * i, 0);
            air.authenticate(4 * i + 0.1, CLIENT, AP, SAE, 2, 0);
        }
        assertThat(air.kinds()).hasSize(findings);
    }

    @ParameterizedTest
    @ValueSource(longs = {MacAddress.NONE, AP, CLIENT})
    void aWrongKeyShowsFromEitherSide(long unheard) {
        air.unheard = unheard;
        air.join(0, AP, CLIENT, 0);
        for (int i = 0; i < 4; i++) air.keys(0.1 + i, AP, 1, 2);
        assertThat(air.only("authentication-trouble").remedy()).contains("password");
    }

    @Test
    void aHandshakeThatIsCutShortOrRetransmittedHasNotFailed() {
        air.join(0, AP, CLIENT, 0);
        air.sequence = 7;
        air.flags = Frames.RETRY;
        for (int i = 0; i < 8; i++) air.keys(0.1 + 0.02 * i, AP, 1, 2);
        air.deauthenticate(0.5, AP, CLIENT, 7);
        assertThat(air.kinds()).isEmpty();
    }

    @Test
    void aKeyMessageThatIsCapturedSeveralTimesCountsOnce() {
        air.keys(0, AP, 1, 1, 1, 1, 2, 2, 2, 2);
        assertThat(air.kinds()).isEmpty();
    }

    @Test
    void aHoppingRadioNeedsOnlyTheReasonAndDataThatGoesOnClearsIt() {
        air.deauthenticate(0, AP, CLIENT, 15);
        air.data(0.1, CLIENT, AP);
        assertThat(air.only("authentication-trouble").explanation()).endsWith("timed out (reason 15).");
        for (int i = 0; i < 3; i++) air.data(20 + i, AP, CLIENT);
        assertThat(air.kinds()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"25,1", "254,0"})
    void eapFailureIsAFindingExceptAtTheEndOfProtectedSetup(int method, int findings) {
        air.join(0, AP, CLIENT, 0);
        air.eap(0.1, 1, method);
        air.eap(0.2, 4, 0);
        air.deauthenticate(0.3, AP, CLIENT, 23);
        assertThat(air.kinds()).hasSize(findings).allMatch("authentication-trouble"::equals);
        assertThat(joins()).hasSize(1);
    }

    @Test
    void fastRoamingNeedsNoHandshake() {
        air.authenticate(0, CLIENT, AP, 2, 1, 0);
        air.authenticate(0.001, AP, CLIENT, 2, 2, 53);
        air.authenticate(1, CLIENT, OTHER_AP, 2, 1, 0);
        air.associate(1.01, OTHER_AP, CLIENT, 0);
        assertThat(joins())
                .containsExactly(
                        "fast roaming refused: the access point does not know the client's cached key (status 53)",
                        "joined by fast roaming");
    }

    @ParameterizedTest
    @CsvSource({"2,0", "3,1"})
    void anAssociationMustBeEndedAtOnceThreeTimes(int tries, int findings) {
        for (int i = 0; i < tries; i++) {
            air.join(2 * i, AP, CLIENT, 0);
            air.deauthenticate(2 * i + 0.01, AP, CLIENT, 1);
        }
        assertThat(air.kinds()).hasSize(findings).allMatch("association-trouble"::equals);
    }

    @Test
    void roamingBackAndForthIsOneFindingAndWalkingOnIsNone() {
        for (int i = 0; i < 20; i++) air.join(2 * i, OTHER_AP + 2 * i + 2, CLIENT, 0);
        assertThat(air.kinds()).isEmpty();
        for (int i = 0; i < 20; i++) air.join(200 + 2 * i, i % 2 == 0 ? AP : OTHER_AP, CLIENT, 0);
        assertThat(air.only("roaming-trouble").explanation()).contains("19 times in 38 s");
    }
}

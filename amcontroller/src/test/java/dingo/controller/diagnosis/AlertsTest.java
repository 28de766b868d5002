package dingo.controller.diagnosis;

import static dingo.controller.diagnosis.ScriptedAir.AP;
import static dingo.controller.diagnosis.ScriptedAir.CLIENT;
import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Octets;
import dingo.wifi.frame.MacAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlertsTest {
    private static final int MFP_OPTIONAL = 0x80;
    private static final int MFP_REQUIRED = 0xc0;

    private final ScriptedAir air = new ScriptedAir();

    private void flood(long to, int perSecond, int reason) {
        for (int i = 0; i < 10 * perSecond; i++) air.deauthenticate(1 + (double) i / perSecond, AP, to, reason);
    }

    @ParameterizedTest
    @CsvSource({"0,-1", "8,-1", "8,77", "0,0", "64,-1", "72,77"})
    void aFloodIsFoundWhateverItsFlagsAndNumbers(int flags, int sequence) {
        air.flags = flags;
        air.sequence = sequence;
        flood(CLIENT, 50, 7);
        assertThat(air.only("deauth-flood").client()).isEqualTo(MacAddress.format(CLIENT));
    }

    @Test
    void answersToADroppedClientAreNoFloodButStillCountForAnOperatorsRule() {
        flood(CLIENT, 50, 7);
        for (int i = 0; i < 500; i++) air.data(0.999 + i / 50.0, CLIENT, AP);
        assertThat(air.kinds()).isEmpty();
        assertThat(air.kinds("deauth-flood: deauths >= 100")).containsExactly("deauth-flood");
    }

    @Test
    void acknowledgementsShowAClientThatIsOutOfRange() {
        flood(CLIENT, 50, 7);
        for (int i = 0; i < 500; i++) {
            air.ack(0.999 + i / 50.0, CLIENT);
            air.ack(1.001 + i / 50.0, AP);
        }
        assertThat(air.kinds()).isEmpty();
    }

    @Test
    void aFewThatMayAnswerAnUnheardClientAreAFloodOnlyIfTheAccessPointGoesOnServingIt() {
        flood(CLIENT, 5, 7);
        assertThat(air.kinds()).isEmpty();
        for (int i = 0; i < 50; i++) air.data(1.1 + i / 5.0, AP, CLIENT);
        assertThat(air.only("deauth-flood").explanation()).contains("goes on sending data");
    }

    @ParameterizedTest
    @CsvSource({"0,Turn on", "128,Only clients without", "192,The network protects"})
    void aSignalUnlikeTheBeaconsBetraysAFloodAndTheRemedyKnowsWhatIsOn(int capabilities, String remedy) {
        air.beacons(AP, 0, 12, 1, capabilities);
        air.dbm = -30;
        flood(CLIENT, 5, 7);
        Finding finding = air.only("deauth-flood");
        assertThat(finding.explanation()).contains("20 dB louder");
        assertThat(finding.remedy()).startsWith(remedy);
    }

    @Test
    void goodbyesAreNoFlood() {
        air.beacons(AP, 0, 2, 1, MFP_REQUIRED);
        for (int i = 0; i < 20; i++) air.deauthenticate(2 + i * 0.001, AP, MacAddress.BROADCAST, 3);
        air.flags = ScriptedAir.PROTECTED;
        for (int i = 0; i < 500; i++) air.deauthenticate(2.1 + i * 0.002, AP, 0x0200_0001_0000L + i, 3);
        assertThat(air.kinds()).isEmpty();
    }

    @Test
    void aFloodDoesNotHideAnotherClientsRefusal() {
        flood(MacAddress.BROADCAST, 5, 7);
        air.join(7, AP, CLIENT, 31);
        assertThat(air.kinds()).containsExactly("deauth-flood", "association-trouble");
    }

    @Test
    void madeUpClientsAreOneAlertAndACrowdThatJoinsIsNone() {
        for (int i = 0; i < 300; i++) air.join(i * 0.01, AP, 0x0200_0001_0000L + i, 0);
        assertThat(air.kinds()).isEmpty();
        for (int i = 0; i < 1000; i++) {
            air.authenticate(10 + i * 0.01, 0x0200_0002_0000L + i, AP, 0, 1, 0);
            air.authenticate(10.001 + i * 0.01, AP, 0x0200_0002_0000L + i, 0, 2, 17);
        }
        assertThat(air.only("auth-flood").explanation()).contains("as from one transmitter");
    }

    @Test
    void aNewAddressForEveryBeaconIsOneAlertAndACrowdedPlaceIsNone() {
        for (int i = 0; i < 150; i++) {
            air.dbm = -88 + i % 12;
            air.beacons(0x0200_0001_0000L + i, i * 0.0006, 3, 1000 * (i / 8), MFP_OPTIONAL);
        }
        assertThat(air.kinds()).isEmpty();
        air.dbm = -45;
        for (int i = 0; i < 1000; i++) air.beacon(3 + i * 0.02, 0x0200_0002_0000L + i, 0, 0, new byte[0]);
        air.only("beacon-flood");
    }

    @Test
    void copiedBeaconsThatAnnounceASwitchAreSpoofingAndPlainCopiesAreNot() {
        air.sequence = 5;
        air.beacons(AP, 0, 4, 1, 0);
        air.dbm = -30;
        air.beacons(AP, 0.0001, 4, 0.9999, 0);
        assertThat(air.kinds()).isEmpty();
        for (int i = 0; i < 20; i++) air.beacon(0.005 + i * 0.01, AP, 1_000_000, 0, Octets.hex("2503 013001"));
        assertThat(air.only("spoofing").explanation()).contains("move to 5240 MHz");
    }

    @Test
    void aSecondClockIsSpoofingAndARestartIsNot() {
        air.sequence = 5;
        air.beacons(AP, 0, 2, 5000, 0);
        air.beacons(AP, 2, 8, 0, 0);
        assertThat(air.kinds()).isEmpty();
        air.beacons(AP, 5.05, 8, 900, 0);
        assertThat(air.only("spoofing").explanation()).contains("two clocks");
    }

    @ParameterizedTest
    @CsvSource({"2412,0", "5200,1"})
    void oneAddressMayServeTwoBandsButNotTwoChannelsOfOne(int otherMhz, int findings) {
        air.beacons(AP, 0, 4, 5000, 0);
        air.mhz = otherMhz;
        air.beacons(AP, 0.05, 4, 900, 0);
        assertThat(air.kinds()).hasSize(findings);
    }

    @ParameterizedTest
    @CsvSource({"-50,0", "-30,1"})
    void twoBroadcastCountersAreSpoofingOnlyWithTwoSignals(int otherDbm, int findings) {
        for (int i = 0; i < 40; i++) {
            air.sequence = (i % 2 == 0 ? 40 : 2040) + i / 2;
            air.dbm = i % 2 == 0 ? -50 : otherDbm;
            air.data(i * 0.2, AP, MacAddress.BROADCAST);
        }
        assertThat(air.kinds()).hasSize(findings).allMatch("spoofing"::equals);
    }
}

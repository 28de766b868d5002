package dingo.controller.diagnosis;

import static dingo.testing.Frames.AP;
import static dingo.testing.Frames.CLIENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dingo.controller.trace.ChannelSummary;
import dingo.runtime.core.Micros;
import dingo.testing.Frames;
import dingo.testing.Octets;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import java.util.Collections;
import java.util.List;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The troubles of a channel and of a link, each beside the healthy air that is most like it. */
class AirRulesTest {
    private static final long SPAN_US = 11 * Micros.SECOND;
    private static final long NEIGHBOR = 0x0a11_2233_4455L;

    private final MadeUpAir air = new MadeUpAir();

    private static void every(long gapUs, LongConsumer action) {
        for (long atUs = 200; atUs < SPAN_US; atUs += gapUs) action.accept(atUs);
    }

    private ChannelSummary channel() {
        return air.diagnose().channels().get(0);
    }

    /** Each burst is 1,388 us of data, and 88 us of control frames; the beacons add 0.1%. */
    @ParameterizedTest
    @CsvSource({"true,100", "false,0"})
    void anAggregateTakesTheSameTimeWhetherOrNotItIsDecoded(boolean decoded, double dataHeard) {
        air.beacons(AP, 11);
        every(51_200, atUs -> air.burst(atUs, CLIENT, decoded));
        assertThat(channel().airtime()).isCloseTo(100.0 * 1476 / 51_200 + 0.1, within(0.1));
        assertThat(channel().dataHeard()).isEqualTo(dataHeard);
    }

    @ParameterizedTest
    @CsvSource({"1,", "2,", "8,congestion"})
    void aFullChannelIsCongestedOnlyIfManyShareIt(int clients, String kind) {
        air.beacons(AP, 11).beacons(AP + 0x10, 11).beacons(NEIGHBOR, 11);
        every(2048, atUs -> air.burst(atUs, CLIENT + 0x100 + atUs / 2048 % clients, false));
        TraceDiagnosis.Result result = air.diagnose();
        assertThat(result.channels().get(0).airtime()).isCloseTo(100.0 * 1476 / 2048, within(0.5));
        assertThat(result.findings())
                .map(finding -> finding.kind() + " " + finding.bssid() + " "
                        + finding.otherBssids().size())
                .isEqualTo(kind == null ? List.of() : List.of(kind + " " + MacAddress.format(AP) + " 2"));
    }

    @Test
    void anAnnouncedLoadIsTheAirtimeAndAFindingOnlyWithTrafficToBearItOut() {
        air.beacons(AP, 11, MadeUpAir.load(88));
        assertThat(channel().airtime()).isCloseTo(88, within(0.5));
        assertThat(air.kinds()).isEmpty();
        every(1700, atUs -> air.unprotectedBurst(atUs, CLIENT + atUs / 1700 % 8, false));
        assertThat(air.kinds()).containsExactly("congestion");
    }

    @Test
    void multicastThatFillsTheChannelIsCongestionThoughNoClientIsHeard() {
        air.beacons(AP, 11);
        every(2500, atUs -> air.data(atUs, AP, MacAddress.BROADCAST, 1, MadeUpAir.mbps(6)));
        assertThat(air.diagnose().findings()).singleElement().satisfies(finding -> {
            assertThat(finding.kind()).isEqualTo("congestion");
            assertThat(finding.explanation()).contains("multicast take 8");
        });
    }

    @ParameterizedTest
    @CsvSource({"12,1", "11,0"})
    void aStrangersCtsReservesTheChannelAndAnUnansweredRtsDoesNot(int subtype, int findings) {
        air.beacons(AP, 11);
        long[] addresses = subtype == 12 ? new long[] {NEIGHBOR} : new long[] {CLIENT, NEIGHBOR};
        every(3750, atUs -> air.control(atUs, subtype, 3000, addresses));
        assertThat(air.kinds()).isEqualTo(Collections.nCopies(findings, "interference"));
    }

    @Test
    void aReservationEndsWithTheNextFrame() {
        every(10_000, atUs -> {
            air.control(atUs, 12, 9000, NEIGHBOR);
            air.control(atUs + 1000, 14, 0, MacAddress.BROADCAST, NEIGHBOR);
        });
        assertThat(channel().airtime()).isCloseTo(10.3, within(0.2));
    }

    @ParameterizedTest
    @CsvSource({"1,poor-link", "4,interference"})
    void retriesAtAGoodSignalAreOneFinding(int clients, String kind) {
        air.beacons(AP, 11);
        every(20_000, atUs -> air.data(atUs, CLIENT + atUs / 20_000 % clients, AP, 3));
        assertThat(air.kinds()).containsExactly(kind);
        assertThat(air.kinds("retries=70")).isEmpty();
        assertThat(air.kinds("loss=70")).isEmpty();
    }

    @Test
    void retriesCountAgainstAllThatWasSentAndNotOnlyWhatWasDecoded() {
        air.beacons(AP, 11);
        every(20_000, atUs -> {
            air.miss(CLIENT, AP, 10);
            air.data(atUs, CLIENT, AP, 3, MadeUpAir.mbps(6));
        });
        assertThat(air.kinds()).isEmpty();
        assertThat(channel().dataHeard()).isCloseTo(300.0 / 13, within(0.2));
    }

    @ParameterizedTest
    @CsvSource({"250,1", "2000,0"})
    void aSilentClientHasAPoorLinkUnlessOnlyAFewFramesAreRepeated(int gapMs, int findings) {
        air.beacons(AP, 11);
        every(gapMs * Micros.MILLISECOND, atUs -> air.data(atUs, AP, CLIENT, 30));
        assertThat(air.kinds()).isEqualTo(Collections.nCopies(findings, "poor-link"));
    }

    @ParameterizedTest
    @CsvSource({"0,-45,1", "2,-45,0", "0,-82,0"})
    void aWeakClientIsSlowByItsMcsAndOnlyARadioNearTheAccessPointCanTell(int mcs, int apDbm, int findings) {
        air.dbm = apDbm;
        air.beacons(AP, 11);
        air.dbm = -84;
        every(20_000, atUs -> air.data(atUs, CLIENT, AP, 1, new Modulation(Modulation.Phy.VHT, mcs, 1, 80, 800, 0)));
        assertThat(air.kinds()).isEqualTo(Collections.nCopies(findings, "poor-link"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBridgeOrAMeshHasLinksThatCanBePoor(boolean mesh) {
        byte[] name = MadeUpAir.element(mesh ? 114 : 0, (byte) 'm');
        air.beacons(NEIGHBOR, 11, name);
        air.dbm = -85;
        if (mesh) air.beacons(CLIENT, 11, name);
        every(40_000, atUs -> air.data(atUs, CLIENT, NEIGHBOR, Frames.TO_DS | Frames.FROM_DS, 1, MadeUpAir.mbps(6)));
        assertThat(air.diagnose().findings())
                .extracting("kind", "bssid", "client")
                .containsExactly(tuple("poor-link", MacAddress.format(NEIGHBOR), MacAddress.format(CLIENT)));
    }

    @Test
    void awdlGetsNoFindingForItsChannel() {
        long awdl = 0x0025_00ff_9473L;
        byte[] action = Frames.management(13, MacAddress.BROADCAST, CLIENT, awdl, 0);
        every(50_000, atUs -> air.put(atUs, Octets.join(action, Octets.hex("7f0017f20810")), MadeUpAir.mbps(6), 0));
        every(3750, atUs -> air.control(atUs, 12, 3000, NEIGHBOR));
        assertThat(air.diagnose().bsses()).extracting("kind").containsExactly("awdl");
        assertThat(air.kinds()).isEmpty();
    }

    @Test
    void aBeaconOf80211ahIsANetwork() {
        air.mhz = 906;
        byte[] beacon = Octets.join(Frames.start(MacHeader.EXTENSION, 1, 0, AP), new byte[5]);
        every(102_400, atUs -> air.put(atUs, beacon, Modulation.UNKNOWN, 0));
        assertThat(air.diagnose().bsses())
                .extracting("bssid", "standard")
                .containsExactly(tuple(MacAddress.format(AP), "802.11ah"));
    }

    @Test
    void aNetworkIsOnTheChannelThatItAnnounces() {
        air.mhz = 2412;
        air.beacons(AP, 11, MadeUpAir.element(3, (byte) 2));
        every(20_000, atUs -> air.data(atUs, CLIENT, AP, 3));
        assertThat(air.diagnose().findings()).extracting("mhz").containsExactly(2417);
    }

    @Test
    void capturesOfSeveralChannelsThatWereMixedKeepTheirAirtime() {
        for (int mhz : List.of(5180, 5200, 5220)) {
            air.mhz = mhz;
            every(2480, atUs -> air.data(atUs, CLIENT + mhz, AP + mhz, 1));
        }
        assertThat(air.diagnose().channels()).extracting("airtime").containsExactly(10.0, 10.0, 10.0);
    }
}

package dingo.proto.metrics;

import static dingo.testing.Frames.AP;
import static dingo.testing.Frames.CLIENT;
import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlCodec;
import dingo.proto.control.ControlMessage;
import dingo.proto.control.ControlMessage.Client;
import dingo.proto.control.ControlMessage.Network;
import dingo.proto.control.ControlMessage.Watch;
import dingo.runtime.core.Micros;
import dingo.testing.Frames;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Every figure here follows by arithmetic from the frames that the test gives. */
class MeterTest {
    private static final int MHZ = 5180;
    private static final Watch EVERYTHING = new Watch(1000, 0, 0, 0, true, false, Map.of());

    private final Meter meter = new Meter();
    private int sequence;

    /** At 54 Mbit/s, 1000 bytes and the FCS take 20 us of preamble and 38 symbols of 4 us. */
    @Test
    void aClientsFiguresAreOverTheTimeListened() {
        sendData(300, 0);
        sendData(100, Frames.RETRY);
        meter.listened(MHZ, Micros.SECOND / 2);
        Network network = only(EVERYTHING);
        assertThat(network.listenedMs()).isEqualTo(500);
        assertThat(network.values())
                .containsAllEntriesOf(Map.of(
                        "min-throughput", 4800L,
                        "min-rate", 54L,
                        "airtime", 14L,
                        "own-airtime", 14L,
                        "unexplained-airtime", 0L));
        var values = Map.of("throughput", 4800L, "client-airtime", 14L, "loss", 25L, "rate", 54L, "signal", -60L);
        assertThat(network.clients()).singleElement().satisfies(client -> {
            assertThat(client).extracting("address", "frames").containsExactly(MacAddress.format(CLIENT), 400L);
            assertThat(client.values())
                    .containsAllEntriesOf(values)
                    .containsEntry("retries", 25L)
                    .containsEntry("data-frames", 300L);
        });
    }

    @Test
    void ratesNeedAQuarterOfASecondOfListeningAndTwentyFrames() {
        assertThat(valuesAfter(20, Meter.LEAST_LISTEN_US)).containsEntry("min-throughput", 640L);
        assertThat(valuesAfter(20, Meter.LEAST_LISTEN_US - 1)).doesNotContainKeys("min-throughput", "airtime");
        assertThat(valuesAfter(19, Meter.LEAST_LISTEN_US)).doesNotContainKeys("min-throughput", "min-rate");
    }

    @Test
    void theDriversBusyTimeIsTheAirtimeAndWhatNoFrameExplainsIsSaid() {
        meter.addBusyTime(MHZ, 400_000, 240_000);
        assertThat(valuesAfter(400, Micros.SECOND / 2))
                .containsEntry("airtime", 60L)
                .containsEntry("unexplained-airtime", 46L);
    }

    @Test
    void busyTimeTooShortToTellAddsUpOverPeriods() {
        meter.addBusyTime(MHZ, 150_000, 150_000);
        meter.beginPeriod();
        meter.addBusyTime(MHZ, 150_000, 90_000);
        assertThat(valuesAfter(3, 0)).containsEntry("airtime", 80L);
    }

    @Test
    void anAckThatNamesOnlyTheAccessPointBelongsToTheClientBeforeIt() {
        for (int i = 0; i < 20; i++) {
            sendData(1, 0);
            hear(Frames.ack(AP), MHZ, -40);
        }
        assertThat(only(EVERYTHING).clients()).extracting(Client::frames).containsExactly(40L);
    }

    @Test
    void aNetworkNeedsThreeFramesAndIsPlacedWhereMostGetThrough() {
        sendBeacons(2, MHZ, -50);
        assertThat(meter.report(EVERYTHING).networks()).isEmpty();
        sendBeacons(5, 2412, -80);
        sendBeacons(9, 2417, -50);
        sendBeacons(12, 2422, -70);
        meter.listened(2422, Micros.SECOND);
        Network network = only(EVERYTHING);
        assertThat(network.mhz()).isEqualTo(2417);
        assertThat(network.values()).containsEntry("ap-signal", -50L);
    }

    @Test
    void deauthenticationsCountAgainstTheirTargetAndThoseToAll() {
        for (int i = 0; i < 7; i++) hear(Frames.management(12, CLIENT, AP, AP, ++sequence), MHZ, -50);
        for (int i = 0; i < 2; i++) hear(Frames.management(12, MacAddress.BROADCAST, AP, AP, ++sequence), MHZ, -50);
        Network network = only(EVERYTHING);
        assertThat(network.values()).containsEntry("deauths", 9L);
        assertThat(network.target()).isEqualTo(MacAddress.format(CLIENT));
    }

    @Test
    void aDeauthenticationIsSuspiciousAndANullFrameWithAnyNumberIsNot() {
        assertThat(hear(Frames.management(12, CLIENT, AP, AP, 1), MHZ, -50)).isTrue();
        assertThat(hear(Frames.beacon(AP, 2), MHZ, -50)).isFalse();
        byte[] qosNull = Frames.qosData(3000, 0);
        qosNull[0] |= 0x40;
        assertThat(hear(qosNull, MHZ, -50)).isFalse();
    }

    @Test
    void overheadIsControlBytesOverDataBytes() {
        hear(Frames.qosData(++sequence, 24), MHZ, -60);
        for (int i = 0; i < 20; i++) hear(Frames.ack(CLIENT), MHZ, -50);
        assertThat(only(EVERYTHING).values()).containsEntry("max-overhead", 20 * 10 / 50L);
    }

    @Test
    void aRadioThatGivesNoRatesReportsNoAirtime() {
        var facts = new RadioFacts(0, MHZ, -50, -95, Modulation.UNKNOWN, 0);
        for (int i = 1; i <= 3; i++) meter.add(new FrameReport(i, MacHeader.of(Frames.beacon(AP, i)), 38, facts), MHZ);
        meter.listened(MHZ, Micros.SECOND);
        assertThat(only(EVERYTHING).values()).containsOnlyKeys("ap-signal");
    }

    @Test
    void aRunOfJoinsIsReportedEvenOfANetworkThatAnotherRadioReports() {
        for (int i = 0; i < 10; i++) hear(Frames.management(11, AP, CLIENT, AP, ++sequence), MHZ, -60);
        assertThat(only(atTier(0)).values()).containsEntry("joins", 10L);
    }

    @Test
    void eachTierAddsItsOwnFigures() {
        sendData(20, 0);
        assertThat(only(atTier(1)).clients()).isEmpty();
        sendData(20, 0);
        assertThat(only(atTier(2)).clients().get(0).values()).containsOnlyKeys("loss", "retries", "data-frames");
        sendData(20, 0);
        assertThat(only(atTier(3)).clients().get(0).values())
                .containsOnlyKeys("loss", "retries", "data-frames", "rate", "stream-rate", "signal");
    }

    @Test
    void aQuietNetworkThatAnotherRadioReportsComesOnlyInTheFullReport() {
        for (int period = 1; period <= Meter.FULL_REPORT_PERIODS; period++) {
            sendBeacons(3, MHZ, -50);
            assertThat(meter.report(atTier(0)).networks()).hasSize(period == Meter.FULL_REPORT_PERIODS ? 1 : 0);
        }
    }

    @Test
    void framesBeyondFullTablesAreCountedAndTheNextPeriodHasRoom() {
        for (int period = 1; period <= 2; period++) {
            for (int i = 0; i <= Meter.MAX_NETWORKS; i++) hear(Frames.beacon(AP + i, period), MHZ, -50);
            for (int i = 0; i <= Meter.MAX_CLIENTS; i++) {
                hear(Frames.qosData(AP, CLIENT + 10_000 + i, Frames.TO_DS, period, 0), MHZ, -50);
            }
            assertThat(meter.overflows()).isEqualTo(2L * period);
            meter.beginPeriod();
        }
    }

    @Test
    void theFullestReportFitsOneControlMessage() {
        for (int i = 0; i < 96 * 40 * 20; i++) {
            long network = AP + (i % 96 << 16);
            hear(Frames.qosData(network, network + 1 + i / 96 % 40, Frames.TO_DS, i / 3840, 974), MHZ, -100);
        }
        meter.listened(MHZ, 20 * Micros.SECOND);
        ControlMessage.Metrics report = meter.report(EVERYTHING);
        assertThat(report.networks()).hasSize(96);
        assertThat(ControlCodec.encode(report).length).isBetween(30_000, 56_000);
    }

    private static Watch atTier(int tier) {
        return new Watch(1000, 100, 10, 10, false, false, Map.of(MacAddress.format(AP), tier));
    }

    private Network only(Watch watch) {
        List<Network> networks = meter.report(watch).networks();
        assertThat(networks).extracting(Network::bssid).containsExactly(MacAddress.format(AP));
        return networks.get(0);
    }

    private Map<String, Long> valuesAfter(int dataFrames, long listenedUs) {
        sendData(dataFrames, 0);
        meter.listened(MHZ, listenedUs);
        return only(EVERYTHING).values();
    }

    /** Frames of 1000 bytes from the client. */
    private void sendData(int count, int flags) {
        for (int i = 0; i < count; i++) {
            hear(Frames.qosData(AP, CLIENT, Frames.TO_DS | flags, ++sequence, 974), MHZ, -60);
        }
    }

    private void sendBeacons(int count, int mhz, int dbm) {
        for (int i = 0; i < count; i++) hear(Frames.beacon(AP, ++sequence), mhz, dbm);
    }

    private boolean hear(byte[] frame, int mhz, int dbm) {
        var facts = new RadioFacts(0, mhz, dbm, -95, Modulation.legacy(108, false), 0);
        return meter.add(new FrameReport(sequence * Micros.MILLISECOND, MacHeader.of(frame), frame.length, facts), mhz);
    }
}

package dingo.controller.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dingo.runtime.core.Micros;
import dingo.testing.Frames;
import dingo.testing.SharedCaptures;
import dingo.wifi.capture.MergedFrameReader;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Receiver;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceDiagnosisTest {
    private static final long START_US = 1_780_000_000_000_000L;
    private static final String AP = MacAddress.format(Frames.AP);
    private static final String CLIENT = MacAddress.format(Frames.CLIENT);

    private TraceDiagnosis diagnosis = new TraceDiagnosis(DiagnosisSettings.DEFAULT);
    private List<String> radios = List.of("am01");
    private long nowUs = START_US;
    private int sequence;

    private void send(byte[] frame, int mbps, int dbm, long gapUs) {
        var receivers = radios.stream()
                .map(radio -> new Receiver(radio, 2412, dbm, -95))
                .toList();
        MacHeader header = MacHeader.of(frame);
        diagnosis.add(
                new MergedFrame(
                        nowUs, MacHeader.of(frame), frame.length, Modulation.legacy(2 * mbps, false), 0, receivers),
                FrameBody.of(header, frame, header.size(), frame.length - header.size()));
        nowUs += gapUs;
    }

    private void management(int subtype, long to, long from) {
        send(Frames.management(subtype, to, from, Frames.AP, ++sequence % 4096), 6, -50, 20_000);
    }

    private void upload(int seconds, int mbps, int dbm, long gapUs) {
        upload(1, seconds, mbps, dbm, gapUs);
    }

    /** Clients that upload in turn, with one retry in five frames, under an access point that beacons. */
    private void upload(int clients, int seconds, int mbps, int dbm, long gapUs) {
        for (long endUs = nowUs + seconds * Micros.SECOND; nowUs < endUs; sequence++) {
            int flags = Frames.TO_DS | (sequence % 5 == 0 ? Frames.RETRY : 0);
            send(
                    Frames.qosData(
                            Frames.AP, Frames.CLIENT + sequence % clients, flags, sequence / clients % 4096, 1400),
                    mbps,
                    dbm,
                    gapUs);
            if (sequence % 20 == 0) send(Frames.beacon(Frames.AP, 0), 6, -45, 100);
        }
    }

    private List<Finding> findings() {
        return diagnosis.finish().findings();
    }

    @Test
    void aHealthyNetworkHasNoFinding() {
        upload(30, 54, -50, 5000);
        assertThat(diagnosis.finish())
                .extracting("networks", "findings", "notEnoughData", "notPossible")
                .containsExactly(1, List.of(), List.of(), Map.of());
    }

    @Test
    void aFullChannelAtGoodSignalIsOneCongestionHoweverManyRadiosHearIt() {
        radios = List.of("am01", "am02", "am03");
        upload(10, 54, -50, 5000);
        upload(4, 20, 54, -50, 300);
        upload(30, 54, -50, 5000);
        assertThat(findings()).singleElement().satisfies(finding -> {
            assertThat(finding).extracting("kind", "bssid", "radios").containsExactly("congestion", AP, radios);
            assertThat(finding.startUs() - START_US).isEqualTo(10 * Micros.SECOND);
            assertThat(finding.endUs() - START_US).isEqualTo(30 * Micros.SECOND);
            assertThat(finding.evidence().get("airtime")).isCloseTo(78, within(3.0));
        });
    }

    @Test
    void aWeakSlowClientIsAPoorLink() {
        upload(20, 2, -84, 8000);
        assertThat(findings()).extracting("kind", "client").containsExactly(tuple("poor-link", CLIENT));
    }

    @ParameterizedTest
    @CsvSource({"0,association-trouble", "11,authentication-trouble"})
    void withoutBodiesAClientThatIsAnsweredAndKeepsTryingIsInTrouble(int subtype, String kind) {
        for (int i = 0; i < 200; i++) {
            management(subtype, Frames.AP, Frames.CLIENT);
            management(subtype == 0 ? 1 : subtype, Frames.CLIENT, Frames.AP);
        }
        assertThat(findings()).extracting("kind", "client").containsExactly(tuple(kind, CLIENT));
    }

    @Test
    void aFloodIsOneAlertButAnAccessPointThatDropsEachClientOnceIsNone() {
        for (int i = 0; i < 60; i++) management(12, Frames.CLIENT + 2 * i, Frames.AP);
        nowUs += 60 * Micros.SECOND;
        long floodUs = nowUs;
        for (int i = 0; i < 600; i++) management(i % 2 == 0 ? 12 : 10, Frames.CLIENT, Frames.AP);
        assertThat(findings())
                .extracting("kind", "alert", "client", "startUs")
                .containsExactly(tuple("deauth-flood", true, CLIENT, floodUs));
    }

    @Test
    void aGlimpseIsNotEnoughData() {
        for (int i = 0; i < 200; i++) {
            send(Frames.qosData(Frames.AP, Frames.CLIENT, Frames.TO_DS, i, 1400), 54, -50, 250);
        }
        assertThat(diagnosis.finish()).extracting("findings", "notEnoughData").containsExactly(List.of(), List.of(AP));
    }

    @Test
    void anOperatorCanChangeThresholdsAndRules() {
        var rules = List.of("congestion: off", "heavy-user: throughput > 2000 and client-airtime > $airtime");
        diagnosis = new TraceDiagnosis(DiagnosisSettings.of(Duration.ofSeconds(5), List.of("airtime=3%"), rules));
        upload(20, 54, -50, 4000);
        assertThat(findings()).extracting("kind", "client").containsExactly(tuple("heavy-user", CLIENT));
    }

    @ParameterizedTest
    @CsvSource({
        "slow: lss > 5, the metrics are",
        "slow: loss > $los, the thresholds are",
        "loss > 5, write it as",
        "tier2: loss > 5, the tier that it is to raise"
    })
    void aWrongRuleIsExplained(String rule, String advice) {
        assertThatThrownBy(() -> DiagnosisSettings.of(Duration.ofSeconds(5), List.of(), List.of(rule)))
                .hasMessageContaining(advice);
    }

    @Test
    void aMillionRandomAddressesFillNoTableAndHideNoKnownNetwork() {
        var random = new SplittableRandom(1);
        for (int i = 0; i < 1_000_000; i++) {
            long address = random.nextLong(1L << 40) | 2L << 40;
            send(Frames.qosData(i % 2 == 0 ? Frames.AP : address ^ 1, address, Frames.TO_DS, 1, 0), 54, -50, 200);
        }
        assertThat(diagnosis.finish().networks()).isEqualTo(1);
    }

    @Test
    void radiosBeyondTheLimitAreNotLeftOutInSilence() {
        radios = IntStream.range(0, 512).mapToObj(i -> "am" + i).toList();
        management(8, Frames.CLIENT, Frames.AP);
        assertThat(diagnosis.limitsPassed()).isEmpty();
        radios = List.of("one more");
        management(8, Frames.CLIENT, Frames.AP);
        assertThat(diagnosis.limitsPassed()).containsExactly("512 radios");
    }

    @Test
    void ofTheRealCapturesOnlyTheFloodRaisesAnAlert() throws IOException {
        var kinds = new TreeMap<String, List<String>>();
        for (Path file : SharedCaptures.list("single")) {
            diagnosis = new TraceDiagnosis(DiagnosisSettings.DEFAULT);
            try (var reader = MergedFrameReader.open(file)) {
                diagnosis.addAll(reader);
            }
            TraceDiagnosis.Result result = diagnosis.finish();
            if (!result.findings().isEmpty()) {
                kinds.put(
                        file.getFileName().toString(),
                        result.findings().stream().map(Finding::kind).toList());
            }
            if (file.toString().contains("bare-")) {
                assertThat(result.notPossible()).containsKeys("poor-link", "congestion");
            }
        }
        assertThat(kinds)
                .containsOnly(
                        entry("bare-deauth-flood.cap", List.of("deauth-flood", "association-trouble")),
                        // Message 1 goes unanswered for one client, and message 3 for another.
                        entry(
                                "radiotap-auth-repeats.pcap",
                                List.of("authentication-trouble", "authentication-trouble")),
                        entry("radiotap-wpa-wrong-key.pcapng", List.of("authentication-trouble")));
    }
}

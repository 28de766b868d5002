package dingo.testbed.air;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.runtime.core.Micros;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FaultInjectorTest {
    private static final long FROM_US = Micros.SECOND;
    private static final long UNTIL_US = 7 * Micros.SECOND;

    private final Air air = new Air(Site.office().withClients(0), 1);
    private final List<Transmission> frames = new ArrayList<>();

    private void run() {
        air.addTruthListener((frame, audible) -> frames.add(frame));
        air.advanceTo(UNTIL_US + 2 * Micros.SECOND);
    }

    private List<Transmission> ofKind(int kind) {
        return frames.stream()
                .filter(frame -> (frame.header().type() << 2 | frame.header().subtype() << 4) == kind)
                .toList();
    }

    private double highestBusyShare(InjectedFault fault) {
        var radios = new ArrayList<SimulatedRadio>();
        for (int i = 0; i < air.site().monitors(); i++) radios.add(air.addRadio(i, (report, truth) -> {}));
        for (SimulatedRadio radio : radios) {
            // Hopping must not change the share.
            for (long atUs = FROM_US; atUs < UNTIL_US; atUs += 103_000) {
                radio.tune(2422, atUs);
                radio.tune(fault.mhz(), atUs + 50_000);
            }
        }
        air.addTruthListener((frame, audible) -> frames.add(frame));
        air.advanceTo(UNTIL_US + 30_000);
        return radios.stream()
                .map(SimulatedRadio::busyTime)
                .mapToDouble(busyTime -> (double) busyTime.busyUs() / busyTime.activeUs())
                .max()
                .orElseThrow();
    }

    @Test
    void theOfficeRetriesFewOfItsDataFrames() {
        for (int seed = 101; seed <= 104; seed++) {
            var office = new Air(Site.office(), seed);
            office.addTruthListener((frame, audible) -> frames.add(frame));
            office.advanceTo(30 * Micros.SECOND);
        }
        List<Transmission> data = ofKind(MacHeaders.QOS_DATA);
        long retries = data.stream().filter(frame -> frame.header().retry()).count();
        assertThat((double) retries / data.size()).isLessThan(0.1);
    }

    @Test
    void noiseShowsInTheBusyTimeAndSilencesTheAccessPointDuringItsBursts() {
        InjectedFault fault = air.faults().noise(0, 0.7, FROM_US, UNTIL_US);
        assertThat(highestBusyShare(fault)).isBetween(0.68, 0.76);
        assertThat(frames)
                .filteredOn(frame -> frame.sender().address() == fault.bssid()
                        && frame.startUs() > FROM_US
                        && frame.startUs() < UNTIL_US)
                .isNotEmpty()
                .allMatch(frame -> frame.startUs() % 10_000 >= 7_000);
    }

    @Test
    void loadFillsTheChannelAndEnds() {
        assertThat(highestBusyShare(air.faults().load(0, FROM_US, UNTIL_US))).isBetween(0.6, 0.95);
        run();
        assertThat(ofKind(MacHeaders.QOS_DATA)).allMatch(frame -> frame.startUs() < UNTIL_US + Micros.SECOND);
    }

    @Test
    void aFarClientSendsAtTheSlowestRates() {
        InjectedFault fault = air.faults().farClient(0, FROM_US, UNTIL_US);
        run();
        assertThat(ofKind(MacHeaders.QOS_DATA))
                .filteredOn(frame -> frame.sender().address() == fault.client())
                .isNotEmpty()
                .allMatch(frame -> frame.ppdu.rate.neededSnrDb <= Rate.G6.neededSnrDb);
    }

    @Test
    void aRefusedClientKeepsAsking() {
        air.faults().refusal(0, true, FROM_US, UNTIL_US);
        run();
        assertThat(ofKind(MacHeaders.ASSOCIATION_REQUEST)).hasSizeBetween(4, 8);
        assertThat(ofKind(MacHeaders.DISASSOCIATION)).hasSizeBetween(4, 8);
    }

    @Test
    void aWrongKeyEndsInADeauthenticationAfterFourTries() {
        air.faults().wrongKey(0, false, FROM_US, FROM_US + 5 * Micros.SECOND);
        run();
        assertThat(ofKind(MacHeaders.CLEAR_DATA))
                .filteredOn(frame -> !frame.header().retry())
                .hasSize(8);
        assertThat(ofKind(MacHeaders.DEAUTHENTICATION)).hasSize(1);
    }

    @Test
    void aFloodBearsTheBusiestAccessPointsAddress() {
        air.faults().load(2, 0, FROM_US / 2);
        air.advanceTo(FROM_US);
        assertThat(air.faults().busiestAccessPoint()).isEqualTo(2);
        InjectedFault fault = air.faults().flood(2, FROM_US, UNTIL_US);
        run();
        assertThat(ofKind(MacHeaders.DEAUTHENTICATION))
                .hasSizeBetween(5_500, 6_000)
                .allSatisfy(frame -> {
                    assertThat(frame.header().transmitter()).isEqualTo(fault.bssid());
                    assertThat(frame.sender().role()).isEqualTo(Transmitter.Role.ATTACKER);
                });
    }
}

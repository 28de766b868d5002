package dingo.controller.core;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.controller.radios.Departures;
import dingo.controller.radios.RadioState;
import dingo.controller.radios.RecentDrops;
import dingo.proto.control.ControlMessage;
import dingo.runtime.core.Micros;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class RadioStatesTest {
    private final SiteFixture site = new SiteFixture();

    private List<RadioState> states() {
        return site.controller.radioStates(site.network.nowUs());
    }

    @Test
    void aPlannedRadioShowsItsClockAndSchedule() {
        FakeSniffer sniffer = site.sniffer("am01");
        sniffer.clockAheadUs = -250_000;
        site.run(5);
        RadioState state = states().get(0);
        assertThat(state.state()).isEqualTo("ok");
        assertThat(state.following()).isTrue();
        assertThat(state.schedule()).isEqualTo(sniffer.schedule());
        assertThat(Objects.requireNonNull(state.clock()).offsetUs()).isBetween(-251_000L, -249_000L);
        assertThat(state.streaming()).isFalse();
        site.heard(0, "am01");
        assertThat(states().get(0).streaming()).isTrue();
    }

    @Test
    void aRefusedScheduleShowsItsReason() {
        site.sniffer("am01").refusal = "it cannot hop";
        site.run(5);
        assertThat(states().get(0).following()).isFalse();
        assertThat(states().get(0).refusal()).isEqualTo("it cannot hop");
    }

    @Test
    void aRadioThatLeftIsListedAsGoneUntilItReturnsOrAnHourPasses() {
        FakeSniffer sniffer = site.sniffer("am01");
        site.run(2);
        sniffer.link.send(new ControlMessage.Bye());
        site.run(1);
        assertThat(states())
                .extracting(RadioState::state, RadioState::detail)
                .containsExactly(org.assertj.core.groups.Tuple.tuple("gone", "it was stopped"));
        FakeSniffer again = site.sniffer("am01");
        site.run(2);
        assertThat(states()).extracting(RadioState::state).containsExactly("ok");
        again.link.send(new ControlMessage.Bye());
        site.run(1);
        long hourOnUs = site.network.nowUs() + Departures.MEMORY_US;
        assertThat(site.controller.radioStates(hourOnUs - 2 * Micros.SECOND)).hasSize(1);
        assertThat(site.controller.radioStates(hourOnUs)).isEmpty();
    }

    @Test
    void dropsCountAsRecentForAMinuteAtMost() {
        var drops = new RecentDrops();
        var later = Map.of("dropped_by_kernel", 12L, "cycles", 9L);
        drops.add(Map.of("dropped_by_kernel", 5L), 0);
        drops.add(later, 30 * Micros.SECOND);
        assertThat(drops.upTo(later)).isEqualTo(Map.of("dropped_by_kernel", 7L));
        drops.add(later, 60 * Micros.SECOND);
        assertThat(drops.upTo(later)).isEmpty();
    }

    @Test
    void theStreamIsCountedInWholeSecondsAndForgottenInTime() {
        long startUs = site.network.nowUs();
        site.heard(0, "a");
        site.heard(0, "a", "b", "c");
        Throughput early = site.controller.throughput(startUs + 2 * Micros.SECOND);
        assertThat(early.frames()).containsExactly(2L, 0L);
        assertThat(early.copies()).containsExactly(4L, 0L);
        assertThat(early.receivers()).startsWith(1L, 0L, 1L, 0L);
        assertThat(early.channels()).isEqualTo(Map.of(2412, 2L));
        assertThat(site.controller.throughput(startUs + 61 * Micros.SECOND).channels())
                .isEmpty();
        assertThat(site.controller.throughput(startUs + 9999 * Micros.SECOND).frames())
                .hasSize(StreamMeter.SECONDS)
                .containsOnly(0L);
    }
}

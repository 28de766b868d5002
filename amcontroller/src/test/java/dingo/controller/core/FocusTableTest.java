package dingo.controller.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.controller.config.ControllerSettings;
import dingo.controller.focus.FocusTable;
import dingo.controller.plan.CoverageScheduler;
import dingo.proto.filter.Filter;
import dingo.proto.schedule.Slot;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FocusTableTest {
    private static final Duration TEN_SECONDS = Duration.ofSeconds(10);

    static Stream<ControllerSettings> schedulers() {
        return Stream.of(ControllerSettings.DEFAULT, ControllerSettings.DEFAULT.withScheduler(new CoverageScheduler()));
    }

    private static int dwellMs(FakeSniffer sniffer, int mhz) {
        return sniffer.schedule().slots().stream()
                .filter(slot -> slot.mhz() == mhz)
                .mapToInt(Slot::dwellMs)
                .sum();
    }

    private static void focus(Office office, String filter) {
        office.ask((core, nowUs) -> core.focusTable().focus(Filter.parse(filter), 4, TEN_SECONDS, nowUs));
    }

    private static void pin(Office office, String radio, int mhz) {
        office.ask((core, nowUs) -> core.focusTable().pin(radio, mhz, TEN_SECONDS, nowUs));
    }

    @ParameterizedTest
    @MethodSource("schedulers")
    void thoseWhoHeardItLeanWithinACycleWithNoNewFrame(ControllerSettings settings) {
        var office = new Office(settings);
        pin(office, "b", 2462);
        office.run(1);
        assertThat(dwellMs(office.a, 2437)).isLessThan(200);
        int deafOneMs = dwellMs(office.c, 2437);
        focus(office, "addr=" + Office.PHONE);
        office.site.run(1);
        assertThat(dwellMs(office.a, 2437)).isGreaterThan(800);
        assertThat(office.a.schedule().slots()).hasSize(3).allMatch(slot -> slot.dwellMs() >= 20);
        assertThat(dwellMs(office.c, 2437)).isEqualTo(deafOneMs);
    }

    @ParameterizedTest
    @MethodSource("schedulers")
    void aSilentChannelIsWatchedUntilTheFocusLapses(ControllerSettings settings) {
        var office = new Office(settings);
        focus(office, "channel=11");
        office.run(9);
        assertThat(List.of(office.a, office.b, office.c)).allMatch(radio -> dwellMs(radio, 2462) > 800);
        office.run(2);
        assertThat(List.of(office.a, office.b, office.c)).allMatch(radio -> dwellMs(radio, 2462) < 200);
        assertThat(office.site.controller.focusTable().foci()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("schedulers")
    void theFirstMatchingFrameBringsThePlanForward(ControllerSettings settings) {
        var office = new Office(settings);
        focus(office, "ta=02:00:00:00:00:09");
        office.run(2);
        assertThat(dwellMs(office.c, 2462)).isLessThan(200);
        office.hear(Office.data(0x0200_0000_0009L, 0), 0, 2462, "c");
        office.run(1);
        assertThat(dwellMs(office.c, 2462)).isGreaterThan(800);
    }

    @ParameterizedTest
    @MethodSource("schedulers")
    void aPinnedRadioStaysPutUntilThePinLapses(ControllerSettings settings) {
        var office = new Office(settings);
        pin(office, "a", 2412);
        office.run(9);
        assertThat(office.a.schedule().slots()).containsExactly(new Slot(2412, 1100));
        assertThat(office.lastPlan().survey().radios().get(0).channels()).hasSize(1);
        assertThat(office.b.schedule().slots()).hasSize(3);
        office.run(2);
        assertThat(office.a.schedule().slots()).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"channel=11", "channel=11 radio=a", "radio=a", "radio=c ta=02:00:00:00:00:09"})
    void aFrameThatTellsAFocusNothingNewBringsNoPlan(String filter) {
        var office = new Office(ControllerSettings.DEFAULT);
        focus(office, filter);
        office.hear(Office.data(0x0200_0000_0009L, 0), 0, 2462, "c");
        office.site.run(2);
        int plans = office.site.plans.size();
        office.hear(Office.data(0x0200_0000_0009L, 0), 0, 2462, "a", "b", "c");
        office.site.run(2);
        assertThat(office.site.plans).hasSize(plans);
    }

    @Test
    void fociAreBounded() {
        var office = new Office(ControllerSettings.DEFAULT);
        for (int i = 0; i < FocusTable.MAX_FOCI; i++) focus(office, "channel=1");
        assertThatThrownBy(() -> focus(office, "channel=1")).hasMessageContaining("64 foci already");
    }
}

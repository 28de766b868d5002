package dingo.controller.status;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.controller.core.SimulatedSite;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HealthCheckTest {
    private final SimulatedSite site = new SimulatedSite();

    private String radioAfter(int seconds) {
        site.run(seconds, List.of());
        return text(HealthCheck.of(site.status().radios().get(0)));
    }

    private String whole() {
        return text(HealthCheck.of(site.status()));
    }

    private static String text(HealthCheck check) {
        return check.health().word() + ": " + check.cause();
    }

    @Test
    void aSiteIsDownOnlyWithoutItsMergerOrAllItsRadios() {
        assertThat(whole()).isEqualTo("starting: no radio has joined yet");
        site.add("a", "hall");
        site.add("b", "hall");
        site.run(2, List.of());
        assertThat(whole()).isEqualTo("ok: 2 of 2 radios well, and the merger answers");
        site.report("a", "rfkill", "the radio is switched off", Map.of());
        assertThat(radioAfter(2)).isEqualTo("down: the radio is switched off");
        assertThat(whole()).isEqualTo("degraded: 1 of 2 radios down");
        site.report("b", "deaf", "", Map.of());
        site.run(2, List.of());
        assertThat(whole()).isEqualTo("down: 2 of 2 radios down");
        site.report("b", "ok", "", Map.of());
        site.loseMerger();
        site.run(2, List.of());
        assertThat(whole()).isEqualTo("down: the merger does not answer; 1 of 2 radios down");
    }

    @Test
    void aMergerThatLosesCopiesDegradesTheSite() {
        site.add("a", "hall");
        site.run(2, List.of());
        site.reportLosses(70, 0);
        assertThat(whole()).isEqualTo("degraded: the merger is overloaded, and shed 70 copies lately");
        site.reportLosses(0, 5);
        assertThat(whole())
                .isEqualTo("degraded: sniffers dropped 5 copies lately that the merger did not take in time");
    }

    @Test
    void aRadioThatCannotDecodeOneNetworkIsDegradedAndNotDown() {
        site.add("a", "hall");
        site.report("a", "data-unheard", "the likely cause is width", Map.of());
        assertThat(radioAfter(2)).isEqualTo("degraded: the likely cause is width");
    }

    @Test
    void aSilentRadioIsDegradedAndThenGone() {
        site.add("a", "hall");
        assertThat(radioAfter(2)).isEqualTo("ok: ");
        site.unplug("a");
        assertThat(radioAfter(5)).startsWith("degraded: no heartbeat for");
        assertThat(radioAfter(6)).startsWith("down: it has gone silent; last heard 11 s ago");
    }

    @Test
    void lossesDegradeARadioOnlyWhileTheyAreRecent() {
        site.add("a", "hall");
        site.run(2, List.of());
        site.report("a", "ok", "", Map.of("dropped_by_kernel", 7L));
        assertThat(radioAfter(2)).isEqualTo("degraded: lost 7 frames lately: the kernel's capture buffer overflowed");
        assertThat(radioAfter(60)).isEqualTo("ok: ");
    }

    @Test
    void framesThatNeverReachTheMergerDegradeARadioUnlessItOnlySummarises() {
        site.add("a", "hall");
        site.report("a", "ok", "", Map.of("frames_captured", 500L));
        assertThat(radioAfter(2)).startsWith("degraded: its frames do not reach the merger");
        site.report("a", "ok", "", Map.of("frames_captured", 500L, "frames_summarised", 500L));
        assertThat(radioAfter(2)).isEqualTo("ok: ");
    }
}

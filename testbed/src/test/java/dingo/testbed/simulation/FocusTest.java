package dingo.testbed.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.controller.config.ControllerSettings;
import dingo.controller.plan.AnnealingScheduler;
import dingo.controller.plan.CoverageScheduler;
import dingo.controller.plan.Scheduler;
import dingo.controller.plan.ShuffledScheduler;
import dingo.proto.filter.Filter;
import dingo.runtime.core.Micros;
import dingo.testbed.air.Air;
import dingo.testbed.air.Site;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Receiver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Foci and pins, judged by what the real sniffers and merger deliver. */
class FocusTest {
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private final Air air = new Air(Site.department().withMonitors(8).withClients(30), 1);
    private final List<MergedFrame> frames = new ArrayList<>();

    static Stream<Scheduler> schedulers() {
        return Stream.of(
                AnnealingScheduler.DEFAULT, new CoverageScheduler(), new ShuffledScheduler(new CoverageScheduler()));
    }

    private Deployment settled(Scheduler scheduler) {
        var deployment = new Deployment(
                air,
                DeploymentSettings.coordinated(1).withController(ControllerSettings.DEFAULT.withScheduler(scheduler)));
        deployment.onFrame(frames::add);
        run(30);
        return deployment;
    }

    private void run(int seconds) {
        frames.clear();
        air.advanceTo(air.nowUs() + seconds * Micros.SECOND);
    }

    private Stream<Receiver> copies() {
        return frames.stream().flatMap(frame -> frame.receivers().stream());
    }

    @ParameterizedTest
    @MethodSource("schedulers")
    void aFocusMultipliesWhatIsHeardOnANeglectedChannel(Scheduler scheduler) {
        Deployment deployment = settled(scheduler);
        run(8);
        long before = copies().filter(copy -> copy.mhz() == 2422).count();
        deployment.controller().focusTable().focus(Filter.parse("channel=3"), 4, MINUTE, Air.EPOCH_US + air.nowUs());
        run(2);
        run(8);
        assertThat(copies().filter(copy -> copy.mhz() == 2422).count()).isGreaterThan(3 * before);
    }

    @ParameterizedTest
    @MethodSource("schedulers")
    void aPinnedRadioReportsFromOneChannel(Scheduler scheduler) {
        Deployment deployment = settled(scheduler);
        String radio = frames.get(0).strongest().radio();
        deployment.controller().focusTable().pin(radio, 2437, null, 0);
        run(3);
        run(20);
        assertThat(copies().filter(copy -> copy.radio().equals(radio))
                        .map(Receiver::mhz)
                        .distinct())
                .containsExactly(2437);
    }
}

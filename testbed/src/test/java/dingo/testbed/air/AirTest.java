package dingo.testbed.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.runtime.core.Micros;
import dingo.wifi.frame.MacHeader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AirTest {
    private static final Site SITE = Site.department();
    private static final long SECOND = Micros.SECOND;

    private static List<Transmission> record(Air air) {
        List<Transmission> frames = new ArrayList<>();
        air.addTruthListener((frame, audible) -> frames.add(frame));
        return frames;
    }

    private static List<Transmission> run(Site site, long seed, int seconds) {
        Air air = new Air(site, seed);
        List<Transmission> frames = record(air);
        air.advanceTo(seconds * SECOND);
        return frames;
    }

    private static List<Transmission> listen(Air air, int monitor, int mhz) {
        List<Transmission> heard = new ArrayList<>();
        air.addRadio(monitor, (report, truth) -> heard.add(truth)).tune(mhz, -SECOND);
        return heard;
    }

    private static double retryShare(List<Transmission> frames) {
        return frames.stream()
                .filter(frame -> frame.header().type() == MacHeader.DATA)
                .collect(Collectors.averagingInt(frame -> frame.header().retry() ? 1 : 0));
    }

    @Test
    void trafficDependsOnTheSeedAndNotOnMonitorsOrStepSize() {
        Air air = new Air(SITE.withMonitors(8), 1);
        List<Transmission> frames = record(air);
        SimulatedRadio radio = air.addRadio(3, (report, truth) -> {});
        for (int step = 1; step <= 200; step++) {
            radio.tune(SITE.channels().get(step % 11), step * 10_000L);
            air.advanceTo(step * 10_000L);
        }
        assertThat(frames.toString())
                .isEqualTo(run(SITE, 1, 2).toString())
                .isNotEqualTo(run(SITE, 2, 2).toString());
        assertThat(frames).isSortedAccordingTo(Comparator.comparingLong(Transmission::trueUs));
    }

    @Test
    void aHoppingRadioHearsWhatAFixedOneDoesExceptWhileAwayOrDeaf() {
        Air air = new Air(SITE.withSwitchUs(300_000), 1);
        List<Transmission> fixed = listen(air, 0, 2412);
        List<Transmission> heard = new ArrayList<>();
        SimulatedRadio radio = air.addRadio(0, (report, truth) -> heard.add(truth));
        radio.tune(2412, SECOND);
        radio.tune(2412, 2 * SECOND);
        radio.tune(5180, 3 * SECOND);
        air.advanceTo(4 * SECOND);
        assertThat(heard)
                .isNotEmpty()
                .isEqualTo(fixed.stream()
                        .filter(frame -> frame.startUs() >= 1_300_000 && frame.trueUs() < 3 * SECOND)
                        .toList());
    }

    @Test
    void audibleFramesAreThoseThatRadiosOnEveryChannelHear() {
        Site site = Site.dualBand().withMonitors(2);
        Air air = new Air(site, 1);
        Set<Transmission> audibleFrames = new HashSet<>();
        Set<Transmission> heard = new HashSet<>();
        List<Transmission> all = record(air);
        air.addTruthListener((frame, audible) -> {
            if (audible) audibleFrames.add(frame);
        });
        for (int mhz : site.channels()) {
            for (int monitor = 0; monitor < 2; monitor++) {
                air.addRadio(monitor, (report, truth) -> heard.add(truth)).tune(mhz, -SECOND);
            }
        }
        air.advanceTo(2 * SECOND);
        assertThat(heard)
                .isEqualTo(audibleFrames)
                .hasSizeBetween(1, all.size() - 1)
                .anyMatch(frame -> frame.mhz() > 5000);
    }

    @Test
    void leakageFallsWithChannelDistance() {
        Air air = new Air(SITE, 1);
        var heard = Stream.of(2412, 2417, 2422, 2437)
                .map(mhz -> listen(air, 0, mhz))
                .toList();
        air.advanceTo(10 * SECOND);
        List<Long> counts = heard.stream()
                .map(frames ->
                        frames.stream().filter(frame -> frame.mhz() == 2412).count())
                .toList();
        assertThat(counts)
                .isSortedAccordingTo(Comparator.reverseOrder())
                .doesNotHaveDuplicates()
                .endsWith(0L);
    }

    @Test
    void anAckFollowsItsFrameAfterOneSifs() {
        Map<Long, Transmission> latest = new HashMap<>();
        Set<Long> gapsUs = new HashSet<>();
        for (Transmission frame : run(SITE, 1, 10)) {
            MacHeader header = frame.header();
            assertThat(header.isWhole()).isTrue();
            if (header.type() != MacHeader.CONTROL) {
                latest.put(header.transmitter(), frame);
            } else if (header.subtype() == 13) {
                gapsUs.add(frame.startUs()
                        - Objects.requireNonNull(latest.get(header.receiver())).trueUs());
            }
        }
        assertThat(gapsUs).containsExactlyInAnyOrder(10L, 16L);
    }

    @Test
    void sequencesCountPerReceiverAndPriorityAndLaterRetriesRepeatExactly() {
        Map<List<Long>, MacHeader> latest = new HashMap<>();
        int repeats = 0;
        for (Transmission frame : run(SITE, 1, 20)) {
            MacHeader header = frame.header();
            if (header.type() != MacHeader.DATA) continue;
            MacHeader before =
                    latest.put(List.of(header.transmitter(), header.receiver(), (long) header.tid()), header);
            if (before == null) continue;
            if (!header.retry()) {
                // A packet whose every RTS goes unanswered uses up a number.
                assertThat((header.sequence() - before.sequence()) & 0xfff).isBetween(1, 3);
            } else if (before.retry()) {
                assertThat(header).isEqualTo(before);
                repeats++;
            } else {
                assertThat(header.sequence()).isEqualTo(before.sequence());
            }
        }
        assertThat(repeats).isPositive();
    }

    @Test
    void aStationSendsOneFrameAtATime() {
        Map<Transmitter, Long> endsUs = new HashMap<>();
        assertThat(run(SITE.withClients(300), 1, 5)).allMatch(frame -> {
            Long previousUs = endsUs.put(frame.sender(), frame.trueUs());
            return previousUs == null || previousUs <= frame.startUs();
        });
    }

    @Test
    void theDepartmentHasRoamingProbesVoiceRtsAndStrays() {
        List<Transmission> frames = run(SITE, 1, 120);
        assertThat(frames.stream()
                        .map(frame -> frame.header().toBytes()[0] & 0xff)
                        .distinct())
                .contains(0x20, 0x30, 0x40, 0x50, 0x80, 0x88, 0xb0, 0xb4, 0xc4, 0xd4);
        assertThat(frames.stream().map(frame -> frame.header().tid()).distinct())
                .contains(0, 6);
        Map<Transmitter.Role, Set<Integer>> channels = frames.stream()
                .collect(Collectors.groupingBy(
                        frame -> frame.sender().role(), Collectors.mapping(Transmission::mhz, Collectors.toSet())));
        assertThat(channels.get(Transmitter.Role.ACCESS_POINT)).hasSameElementsAs(SITE.apChannels());
        assertThat(channels.get(Transmitter.Role.STRAY)).isNotEmpty().doesNotContainAnyElementsOf(SITE.apChannels());
    }

    @Test
    void loadRaisesRetries() {
        assertThat(retryShare(run(SITE.withClients(600), 1, 10)))
                .isGreaterThan(1.5 * retryShare(run(SITE.withClients(20), 1, 30)));
    }

    @Test
    void aWallClockStepMovesStampsAndNoOtherClock() {
        Air air = new Air(SITE, 1);
        List<Long> errorsUs = new ArrayList<>();
        SimulatedRadio radio =
                air.addRadio(0, (report, truth) -> errorsUs.add(report.timeUs() - Air.EPOCH_US - truth.trueUs()));
        radio.tune(2412, 0);
        air.advanceTo(SECOND);
        assertThat(errorsUs).isNotEmpty().allMatch(errorUs -> Math.abs(errorUs) < 50_000);
        errorsUs.clear();
        long monotonicUs = radio.clock().localUs(SECOND);
        radio.stepWallClock(-5 * SECOND);
        air.advanceTo(2 * SECOND);
        assertThat(errorsUs).isNotEmpty().allMatch(errorUs -> Math.abs(errorUs + 5 * SECOND) < 50_000);
        assertThat(radio.clock().localUs(SECOND)).isEqualTo(monotonicUs);
    }

    @Test
    void aSkewedClockConvertsBothWays() {
        SkewedClock clock = new SkewedClock(500, 20);
        assertThat(clock.localUs(100 * SECOND + 7)).isEqualTo(100 * SECOND + 2_507);
        assertThat(clock.trueUs(100 * SECOND + 2_507)).isEqualTo(100 * SECOND + 7);
    }

    @Test
    void airtimesAreThoseOfTheStandard() {
        assertThat(Rate.B1.airtimeUs(10)).isEqualTo(304);
        assertThat(Rate.G6.airtimeUs(10)).isEqualTo(44);
        assertThat(Rate.G24.airtimeUs(10)).isEqualTo(28);
        assertThat(Rate.G54.airtimeUs(1532)).isEqualTo(248);
    }

    @Test
    void aCampusFrameIsOfferedOnlyToMonitorsInReach() {
        assertThat(run(Site.campus(), 1, 1)).isNotEmpty().allMatch(frame -> frame.ppdu.budgets.monitors.length < 250);
    }

    @Test
    void aSiteWithoutMonitorsIsRefused() {
        assertThatThrownBy(() -> SITE.withMonitors(0)).hasMessage("a site needs at least one monitor");
    }
}

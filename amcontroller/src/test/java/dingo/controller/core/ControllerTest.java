package dingo.controller.core;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.controller.config.ControllerSettings;
import dingo.controller.counters.ControllerCounter;
import dingo.controller.plan.Survey;
import dingo.controller.zones.PlanReport;
import dingo.proto.control.ControlMessage;
import dingo.proto.link.Identity;
import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import dingo.proto.stream.Zones;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.RadioFacts;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ControllerTest {
    private final SiteFixture site = new SiteFixture();

    @Test
    void theFirstPlanComesWithinThreeSecondsAndThenOneEachPeriod() {
        FakeSniffer a = site.sniffer("a");
        site.run(3);
        assertThat(a.schedule().slots()).containsExactly(new Slot(2412, 540), new Slot(2437, 540), new Slot(2462, 20));
        site.run(18);
        assertThat(site.plans).hasSize(1);
        site.run(2);
        assertThat(site.plans).hasSize(2);
        assertThat(a.offered).hasSize(2);
    }

    @Test
    void radiosShareOnePhaseWhateverTheirClocksAndAfterOneSteps() {
        FakeSniffer a = site.sniffer("a");
        FakeSniffer b = site.sniffer("b");
        site.run(3);
        assertThat(a.phaseUs(site.network.nowUs())).isEqualTo(b.phaseUs(site.network.nowUs()));
        b.clockAheadUs += 345_678;
        site.run(2);
        assertThat(a.phaseUs(site.network.nowUs())).isEqualTo(b.phaseUs(site.network.nowUs()));
    }

    @Test
    void aNewcomerDoesNotWaitForThePeriod() {
        site.sniffer("a");
        site.run(5);
        FakeSniffer late = site.sniffer("late");
        late.channels = List.of(5180, 5200);
        site.run(3);
        assertThat(late.schedule().slots()).extracting(Slot::mhz).containsExactly(5180, 5200);
    }

    @Test
    void aRadioWhoseChannelsChangeIsPlannedAgain() {
        FakeSniffer a = site.sniffer("a");
        site.run(5);
        a.channels = List.of(2437, 0, 2412, 2412);
        site.run(3);
        assertThat(a.schedule().slots()).extracting(Slot::mhz).containsExactly(2412, 2437);
        assertThat(site.count(ControllerCounter.DROPPED_BAD_COUNT)).isPositive();
    }

    @Test
    void aScheduleIsSentUntilItIsAcknowledgedAndAgainIfItIsLost() {
        FakeSniffer a = site.sniffer("a");
        a.assignsToMiss = 3;
        site.run(6);
        assertThat(a.offered).hasSize(4).containsOnly(a.assign());
        Schedule schedule = a.schedule();
        a.following = null;
        site.run(2);
        assertThat(a.schedule()).isEqualTo(schedule);
        assertThat(site.count(ControllerCounter.SCHEDULES_LOST)).isOne();
    }

    @Test
    void aRefusedScheduleIsNotSentAgain() {
        FakeSniffer a = site.sniffer("a");
        a.refusal = "no such channel";
        site.run(10);
        assertThat(a.offered).hasSize(1);
        assertThat(site.count(ControllerCounter.SCHEDULES_REFUSED)).isOne();
    }

    @Test
    void everyRadioGetsItsScheduleThoughAThirdOfDatagramsAreLost() {
        var random = new SplittableRandom(3);
        site.network.fault(datagram -> random.nextInt(3) == 0);
        List<FakeSniffer> sniffers =
                IntStream.range(0, 10).mapToObj(i -> site.sniffer("r" + i)).toList();
        site.run(18);
        for (FakeSniffer sniffer : sniffers) {
            assertThat(sniffer.schedule())
                    .isEqualTo(site.lastPlan().plan().schedules().get(sniffer.id));
        }
    }

    @Test
    void aRestartedRadioTakesUpItsPlaceAtOnce() {
        FakeSniffer before = site.sniffer("a");
        site.run(5);
        site.network.remove(before);
        FakeSniffer after = site.sniffer("a");
        site.run(1);
        assertThat(after.schedule()).isEqualTo(before.schedule());
        assertThat(after.phaseUs(site.network.nowUs())).isEqualTo(before.phaseUs(site.network.nowUs()));
        assertThat(site.count(ControllerCounter.RADIOS_RESTARTED)).isOne();
    }

    @Test
    void ofTwoSniffersWithOneIdTheOlderIsToldAndWaits() {
        FakeSniffer older = site.sniffer("a");
        site.run(1);
        FakeSniffer newer = site.sniffer("a");
        site.run(10);
        assertThat(older.refusals).singleElement().asString().contains("--id");
        assertThat(older.offered).isEmpty();
        assertThat(newer.offered).hasSize(1);
        newer.link.send(new ControlMessage.Bye());
        site.run(4);
        assertThat(older.offered).isNotEmpty();
    }

    @Test
    void aRadioLeavesOnByeOrSilenceAndMayComeBackFromSilence() {
        FakeSniffer a = site.sniffer("a");
        site.sniffer("b");
        site.run(3);
        a.link.send(new ControlMessage.Bye());
        site.run(2);
        assertThat(site.controller.radios()).isOne();
        site.network.fault(datagram -> true);
        site.run(8);
        assertThat(site.controller.radios()).isOne();
        site.run(3);
        assertThat(site.controller.radios()).isZero();
        site.network.fault(datagram -> false);
        site.run(4);
        assertThat(site.lastPlan().plan().schedules()).containsOnlyKeys("b");
    }

    @Test
    void aReadOnlyKeyCannotJoin() {
        var random = new SplittableRandom(5);
        Key full = Key.generate(Key.Role.FULL, random);
        Key read = Key.generate(Key.Role.READ, random);
        var keyed = new SiteFixture(KeyRing.of(full, read), Runnable::run);
        keyed.sniffer(Identity.of("a"), KeyRing.of(full));
        FakeSniffer reader = keyed.sniffer(Identity.of("b"), KeyRing.of(read));
        keyed.run(5);
        assertThat(keyed.lastPlan().plan().schedules()).containsOnlyKeys("a");
        assertThat(reader.refusals).singleElement().asString().contains("read-only");
    }

    @Test
    void aControllerThatIsGivenSomeZonesRefusesTheRadiosOfOthers() {
        var partial = new SiteFixture(
                ControllerSettings.DEFAULT.withZones(Zones.parse("hall, lab")), KeyRing.NONE, Runnable::run);
        partial.sniffer(new Identity("inside", "lab"), KeyRing.NONE);
        partial.sniffer(new Identity("outside", "annex"), KeyRing.NONE);
        partial.run(5);
        assertThat(partial.controller.radios()).isOne();
        assertThat(partial.plans).map(PlanReport::zone).containsOnly("lab");
        assertThat(partial.count(ControllerCounter.REFUSED_OTHER_ZONE)).isPositive();
    }

    @Test
    void aSlowRadioGetsACycleOfItsOwnAndLeavesTheOthersTheirs() {
        FakeSniffer slow = site.sniffer("slow");
        slow.switchUs = 400_000;
        FakeSniffer quick = site.sniffer("quick");
        FakeSniffer elsewhere = site.sniffer(new Identity("elsewhere", "annex"), KeyRing.NONE);
        site.run(1);
        site.heard(0, "quick", "elsewhere");
        site.run(2);
        assertThat(slow.schedule().cycleMs()).isEqualTo(2 * 3 * 505);
        assertThat(slow.schedule().slots()).allMatch(slot -> slot.dwellMs() >= 505);
        assertThat(quick.schedule().cycleMs()).isEqualTo(1100);
        assertThat(elsewhere.schedule().cycleMs()).isEqualTo(1100);
        assertThat(site.plans)
                .hasSize(2)
                .allMatch(report -> report.survey().neighbors().isEmpty());
    }

    @Test
    void onlySoundFramesOfKnownRadiosMakeNeighbours() {
        List.of("a", "b", "c").forEach(site::sniffer);
        site.run(1);
        site.heard(0, "b", "a", "stranger", "a");
        site.heard(RadioFacts.CORRUPT, "a", "c");
        site.heard(MergedFrame.LATE, "b", "c");
        site.run(2);
        assertThat(site.lastPlan().survey().neighbors()).containsExactly(new Survey.Pair("a", "b"));
    }

    @Test
    void radiosAreServedWhileAPlanIsUnderWay() {
        var queued = new ArrayList<Runnable>();
        var busy = new SiteFixture(KeyRing.NONE, queued::add);
        FakeSniffer a = busy.sniffer("a");
        busy.run(30);
        assertThat(queued).hasSize(1);
        assertThat(busy.network.nowUs() - a.link.lastHeardUs()).isLessThan(2 * Micros.SECOND);
        queued.get(0).run();
        busy.run(1);
        assertThat(a.schedule().cycleMs()).isEqualTo(1100);
    }
}

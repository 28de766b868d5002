package dingo.proto.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private static final Slot HOME = new Slot(5180, 900, 80);
    private static final List<Slot> FIRST = List.of(new Slot(5955, 100));
    private static final List<Slot> SECOND = List.of(new Slot(5975, 60), new Slot(5995, 40));

    @Test
    void eachCycleEndsWithTheNextTurn() {
        var schedule = new Schedule(-30, List.of(HOME), List.of(FIRST, SECOND));
        assertThat(schedule.cycleMs()).isEqualTo(1000);
        assertThat(schedule.offsetMs()).isEqualTo(970);
        assertThat(schedule.slotsIn(2)).containsExactly(HOME, FIRST.get(0));
        assertThat(schedule.slotsIn(-1)).containsExactly(HOME, SECOND.get(0), SECOND.get(1));
        assertThat(schedule.allSlots()).map(Slot::mhz).containsExactly(5180, 5955, 5975, 5995);
        assertThat(schedule.withOffset(1005)).isEqualTo(new Schedule(5, List.of(HOME), List.of(FIRST, SECOND)));
    }

    @Test
    void channelsArePairedWithTheirDwells() {
        Schedule schedule = Schedule.of(7, List.of(2412, 2437), new int[] {1, 9});
        assertThat(schedule.slotsIn(3)).containsExactly(new Slot(2412, 1), new Slot(2437, 9));
        assertThat(schedule.offsetMs()).isEqualTo(7);
        assertThat(schedule.turnMs()).isZero();
    }

    @Test
    void aScheduleMayReachEachLimitAndNotPassIt() {
        var hour = new Slot(2412, Schedule.MAX_CYCLE_MS);
        assertThat(new Schedule(0, List.of(hour)).cycleMs()).isEqualTo(Schedule.MAX_CYCLE_MS);
        assertThat(new Schedule(0, Collections.nCopies(512, HOME), Collections.nCopies(1024, FIRST)).allSlots())
                .hasSize(1536);
        assertThatIllegalArgumentException().isThrownBy(() -> new Schedule(0, List.of()));
        assertThatIllegalArgumentException().isThrownBy(() -> new Schedule(0, List.of(hour), List.of(FIRST)));
        assertThatIllegalArgumentException().isThrownBy(() -> new Schedule(0, Collections.nCopies(513, HOME)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Schedule(0, List.of(HOME), Collections.nCopies(1025, FIRST)));
    }

    @Test
    void turnsMustBeEquallyLong() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Schedule(0, List.of(HOME), List.of(FIRST, List.of(HOME))))
                .withMessageContaining("equally long");
        assertThatIllegalArgumentException().isThrownBy(() -> new Schedule(0, List.of(HOME), List.of(List.of())));
    }

    @Test
    void aSlotNeedsAChannelADwellAndNoNegativeWidth() {
        assertThatIllegalArgumentException().isThrownBy(() -> new Slot(6, 20)).withMessageContaining("not a channel");
        assertThatIllegalArgumentException().isThrownBy(() -> new Slot(2412, 0)).withMessageContaining("dwell");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Slot(2412, 20, -1))
                .withMessageContaining("width");
    }
}

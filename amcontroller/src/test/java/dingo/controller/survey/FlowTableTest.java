package dingo.controller.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dingo.testing.Frames;
import dingo.wifi.frame.MacHeader;
import org.junit.jupiter.api.Test;

class FlowTableTest {
    private final FlowTable table = new FlowTable();

    private static MacHeader from(int station) {
        return MacHeader.of(Frames.qosData(Frames.AP, Frames.CLIENT + station, Frames.TO_DS, 1, 0));
    }

    @Test
    void aFlowAddsUpAndFadesAndALoneFrameLastsThreeHalfLives() {
        assertThat(table.add(from(0), 0.5, 300)).isTrue();
        assertThat(table.add(from(0), 0.5, 500)).isFalse();
        for (int i = 0; i < 3; i++) table.fade(0.5);
        assertThat(table.flows()).extracting(Flow::frames, Flow::bytes).containsExactly(tuple(0.125, 100.0));
        table.fade(0.5);
        assertThat(table.flows()).isEmpty();
    }

    @Test
    void makingRoomKeepsTheHeavierFlowsAndTheSumOfTheRest() {
        int[] frames = {8, 1, 4, 2};
        for (int i = 0; i < frames.length; i++) table.add(from(i), frames[i], 100 * frames[i]);
        assertThat(table.foldLighterHalf()).isEqualTo(2);
        assertThat(table.flows())
                .extracting(Flow::frames, Flow::bytes)
                .containsExactlyInAnyOrder(tuple(8.0, 800.0), tuple(4.0, 400.0), tuple(3.0, 300.0));
    }
}

package dingo.merger.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dingo.runtime.core.Micros;
import org.junit.jupiter.api.Test;

class OffsetTrackTest {
    private static final long SECOND = Micros.SECOND;
    private static final long WEEK = 7 * 86_400 * SECOND;

    private final OffsetTrack track = new OffsetTrack();

    /** Ten seconds at 40 ppm. */
    OffsetTrackTest() {
        track.restart(0, 1000, 4);
        for (long atUs = 100_000; atUs <= 10 * SECOND; atUs += 100_000) track.update(atUs, 1000 + atUs / 25_000, 4);
    }

    @Test
    void theGapIsKnownAmongTheMatchesAndALittleBeyondThem() {
        assertThat(track.at(5_050_000).gapUs()).isCloseTo(1202, within(1L));
        assertThat(track.at(20 * SECOND).gapUs()).isCloseTo(1800, within(2L));
    }

    @Test
    void itGrowsLessSureInASilence() {
        assertThat(track.at(5 * SECOND).variance()).isLessThan(4);
        assertThat(track.at(100 * SECOND).variance()).isGreaterThan(400);
    }

    @Test
    void theDriftIsNotCarriedFar() {
        assertThat(track.at(WEEK).gapUs()).isLessThan(10_000);
    }

    @Test
    void aLaterMatchDoesNotMoveTheTimesBeforeTheSilence() {
        track.update(WEEK, 20_000, 4);
        assertThat(track.at(9 * SECOND).gapUs()).isCloseTo(1360, within(1L));
        assertThat(track.at(WEEK).gapUs()).isEqualTo(20_000);
    }
}

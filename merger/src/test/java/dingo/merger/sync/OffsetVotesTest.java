package dingo.merger.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.merger.copies.Tolerances;
import dingo.runtime.core.Micros;
import dingo.testing.Frames;
import dingo.wifi.frame.MacHeader;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;

class OffsetVotesTest {
    private static final long SECOND = Micros.SECOND;
    private static final long HOUR = 3600 * SECOND;
    private static final int NEVER = -1;

    /** How many matches it takes to convince, of at most a hundred. */
    private static int needed(long gapUs, boolean digested, IntToLongFunction timeUs, IntFunction<byte[]> frame) {
        var votes = new OffsetVotes();
        for (int i = 0; i < 100; i++) {
            long atUs = timeUs.applyAsLong(i);
            var match = new Match(atUs, i, atUs + gapUs, i, MacHeader.of(frame.apply(i + 1)), digested, false);
            if (!votes.add(match, gapUs, (double) Tolerances.AGREE_US).isEmpty()) return i + 1;
        }
        return NEVER;
    }

    private static byte[] beacon(int sequence) {
        return Frames.beacon(Frames.AP, sequence);
    }

    @Test
    void oneBeaconsTimestampIsProof() {
        assertThat(needed(HOUR, true, i -> i * 102_400L, OffsetVotesTest::beacon))
                .isOne();
    }

    @Test
    void aSteadySenderVouchesOnlyForAGapThatIsFarLessThanALap() {
        assertThat(needed(4096 * 102_400L, false, i -> i * 102_400L, OffsetVotesTest::beacon))
                .isEqualTo(NEVER);
        assertThat(needed(82 * SECOND, false, i -> i * 20_000L, i -> Frames.qosData(i, 0)))
                .isEqualTo(NEVER);
        assertThat(needed(5 * SECOND, false, i -> i * 20_000L, i -> Frames.qosData(i, 0)))
                .isEqualTo(1 + Tolerances.EVIDENCE);
    }

    @Test
    void anUnevenSenderVouchesForAnyGap() {
        assertThat(needed(HOUR, false, i -> i * 100_000L + i % 2 * 90_000, i -> Frames.qosData(i, 0)))
                .isEqualTo(2 + Tolerances.EVIDENCE);
    }

    @Test
    void oneScanIsOnePieceOfEvidenceHoweverCloseTheClocks() {
        IntFunction<byte[]> onePhone = i -> Frames.management(4, -1, Frames.CLIENT, -1, i);
        assertThat(needed(HOUR, false, i -> i * 15_000L, onePhone)).isEqualTo(NEVER);
        assertThat(needed(14_000, false, i -> i * 15_000L, onePhone)).isEqualTo(NEVER);
        assertThat(needed(HOUR, false, i -> i * 15_000L, i -> Frames.management(4, -1, Frames.CLIENT + 2 * i, -1, 1)))
                .isEqualTo(Tolerances.EVIDENCE);
    }
}

package dingo.sniffer.check;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.wifi.channel.Tuning;
import org.junit.jupiter.api.Test;

class VisitCountsTest {
    private final VisitCounts visit = new VisitCounts(Tuning.narrow(2437), 2412, 0, 100, 1000);

    @Test
    void onlyFramesCapturedWhileListeningCount() {
        for (long capturedUs : new long[] {99, 100, 1100, 1101}) visit.count(2437, capturedUs);
        assertThat(visit.frames()).isEqualTo(2);
    }

    @Test
    void framesFromTheChannelJustLeftAreWrongOnlyIfTheyKeepComing() {
        visit.count(2412, 600);
        assertThat(visit.isWrong()).isFalse();
        visit.count(2412, 601);
        assertThat(visit.isWrong()).isTrue();
    }
}

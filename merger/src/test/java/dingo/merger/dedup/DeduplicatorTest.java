package dingo.merger.dedup;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.merger.copies.CopyQueue;
import dingo.merger.copies.FrameIdentity;
import dingo.merger.counters.MergeCounter;
import dingo.merger.order.Copy;
import dingo.merger.sync.RadioStream;
import dingo.merger.sync.Synchroniser;
import dingo.merger.sync.Timeline;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.testing.Frames;
import dingo.wifi.frame.BodyDigest;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeduplicatorTest {
    private static final byte[] ACK = Frames.ack(Frames.AP);
    private static final long ROUGH_US = 300;

    private final List<MergedFrame> merged = new ArrayList<>();
    private final Counters<MergeCounter> counters = new Counters<>(MergeCounter.class);
    private final Deduplicator deduplicator = new Deduplicator((frame, body) -> merged.add(frame), () -> 1, counters);
    private final Synchroniser synchroniser = new Synchroniser(counters);
    private final RadioStream a = synchroniser.addRadio("a", "z");
    private final RadioStream b = synchroniser.addRadio("b", "z");
    private final RadioStream untied = synchroniser.addRadio("u", "z");
    private long ordinal;

    DeduplicatorTest() {
        synchroniser.expect(a, 0, b, 0);
        Timeline.fit(List.of(a, b), 0);
    }

    /** Radio a has a TSFT; the stamps of the others may be late. */
    private void hear(RadioStream radio, byte[] frame, long timeUs, int digest) {
        var report = new FrameReport(timeUs, MacHeader.of(frame), frame.length, RadioFacts.NONE, digest);
        int traits =
                (FrameIdentity.occursOnce(report) ? CopyQueue.OCCURS_ONCE : 0) | (radio == a ? CopyQueue.BY_TSFT : 0);
        deduplicator.accept(new Copy(
                radio,
                ordinal++,
                timeUs,
                radio == a ? 1 : 50,
                radio == a ? 1 : ROUGH_US,
                30,
                traits,
                FrameIdentity.key(report, "z"),
                report.header(),
                frame.length,
                digest,
                Modulation.UNKNOWN,
                0,
                new Receiver(radio.name(), 2412, -60, -95),
                FrameSink.NO_BODY));
    }

    private void hear(RadioStream radio, byte[] frame, long timeUs) {
        hear(radio, frame, timeUs, BodyDigest.NONE);
    }

    /** For each frame, who heard it. */
    private List<String> receivers() {
        deduplicator.completeUpTo(Micros.NEVER);
        return merged.stream()
                .map(frame -> frame.receivers().stream().map(Receiver::radio).collect(Collectors.joining()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"300,ab", "330,a b", "-50,ab", "-80,b a"})
    void aFrameThatRepeatsIsOneOnlyWithinTheStampsNoise(long afterUs, String expected) {
        hear(a, ACK, 1000);
        hear(b, ACK, 1000 + afterUs);
        assertThat(receivers()).containsExactly(expected.split(" "));
    }

    @Test
    void clocksThatAreNotTiedShareOnlyFramesThatOccurOnce() {
        hear(a, ACK, 1000);
        hear(untied, ACK, 1100);
        hear(a, Frames.qosData(1, 0), 2000);
        hear(untied, Frames.qosData(1, 0), 40_000);
        assertThat(receivers()).containsExactly("a", "u", "au");
    }

    @ParameterizedTest
    @CsvSource({"7,ab", "0,ab", "8,a b"})
    void digestsThatDifferKeepEqualHeadersApartAndAMissingOneDoesNot(int digest, String expected) {
        hear(a, Frames.qosData(1, 0), 1000, 7);
        hear(b, Frames.qosData(1, 0), 1010, digest);
        assertThat(receivers()).containsExactly(expected.split(" "));
    }

    @Test
    void aLateStampThatTookTheNextAckIsMovedBackWhenThatOneComes() {
        hear(a, ACK, 1000);
        hear(a, ACK, 1200);
        hear(b, ACK, 1190);
        hear(b, ACK, 1230);
        assertThat(receivers()).containsExactly("ab", "ab");
    }

    @Test
    void anAckCannotBeOneThatCameBeforeWhatItsRadioHeardLast() {
        hear(a, ACK, 1000);
        hear(a, Frames.qosData(1, 0), 1100);
        hear(b, Frames.qosData(1, 0), 1110);
        hear(b, ACK, 1200);
        assertThat(receivers()).containsExactly("a", "ab", "b");
    }

    @Test
    void theOrderOfHearingOutranksTheStamps() {
        hear(a, Frames.qosData(2, 0), 1000);
        hear(b, Frames.qosData(1, 0), 1200);
        hear(b, Frames.qosData(2, 0), 1210);
        assertThat(receivers()).containsExactly("b", "ab");
        assertThat(merged).extracting(MergedFrame::timeUs).isSorted();
    }

    @Test
    void radiosThatContradictEachOtherLoseNothing() {
        hear(a, Frames.qosData(1, 0), 1000);
        hear(a, Frames.qosData(2, 0), 1100);
        hear(b, Frames.qosData(2, 0), 1110);
        hear(b, Frames.qosData(1, 0), 1120);
        assertThat(receivers()).containsExactly("ab", "ab");
    }
}

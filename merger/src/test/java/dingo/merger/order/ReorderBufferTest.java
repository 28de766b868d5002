package dingo.merger.order;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.merger.copies.CopyQueue;
import dingo.merger.counters.MergeCounter;
import dingo.merger.sync.RadioStream;
import dingo.merger.sync.Synchroniser;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.testing.Frames;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReorderBufferTest implements CopySink {
    private final Synchroniser synchroniser = new Synchroniser(new Counters<>(MergeCounter.class));
    private final ReorderBuffer buffer = new ReorderBuffer(this);
    private final List<String> passed = new ArrayList<>();
    private long completeUs;

    @Override
    public void accept(Copy copy) {
        passed.add(copy.radio().name() + copy.ordinal());
    }

    @Override
    public void completeUpTo(long timeUs) {
        completeUs = timeUs;
    }

    private void add(String name, long... stampsUs) {
        RadioStream radio = synchroniser.addRadio(name, "z");
        buffer.radios().add(radio);
        for (long stampUs : stampsUs) {
            var report = new FrameReport(stampUs, MacHeader.of(Frames.ack(Frames.AP)), 10, RadioFacts.NONE);
            synchroniser.add(radio, report, CopyQueue.NO_BODY);
        }
        synchroniser.settle(radio);
    }

    @Test
    void radiosAreInterleavedByTimeAndEachKeepsItsOwnOrder() {
        add("a", 100, 400, 350);
        add("b", 200, 500);
        buffer.releaseUpTo(Micros.NEVER);
        assertThat(passed).containsExactly("a0", "b0", "a1", "a2", "b1");
    }

    @Test
    void copiesArePassedOnAheadOfWhatIsComplete() {
        add("a", 1000, 1000 + ReorderBuffer.AHEAD_US, 1001 + ReorderBuffer.AHEAD_US);
        buffer.releaseUpTo(1000);
        assertThat(passed).containsExactly("a0", "a1");
        assertThat(completeUs).isEqualTo(1000);
    }
}

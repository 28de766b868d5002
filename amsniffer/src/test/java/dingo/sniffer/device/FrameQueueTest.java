package dingo.sniffer.device;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.runtime.core.Counters;
import dingo.sniffer.counters.SnifferCounter;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class FrameQueueTest {
    private final Counters<SnifferCounter> counters = new Counters<>(SnifferCounter.class);
    private final AtomicInteger wakes = new AtomicInteger();
    private final FrameQueue queue = new FrameQueue(2, counters, wakes::incrementAndGet);

    private void offer(long... timesUs) {
        for (long timeUs : timesUs) {
            queue.offer(new FrameReport(timeUs, MacHeader.of(new byte[2]), 2, RadioFacts.NONE), FrameBody.NONE, timeUs);
        }
    }

    @Test
    void aFullQueueDropsTheNewestAndCountsIt() {
        offer(1, 2, 3);
        assertThat(queue.take()).extracting(FrameQueue.Captured::atUs).containsExactly(1L, 2L);
        assertThat(counters.get(SnifferCounter.DROPPED_QUEUE_FULL)).isEqualTo(1);
    }

    @Test
    void theTakerIsWokenOnlyAfterItFoundNothing() {
        offer(1, 2);
        queue.take();
        offer(3);
        queue.take();
        assertThat(wakes).hasValue(1);
        queue.take();
        offer(4);
        assertThat(wakes).hasValue(2);
    }
}

package dingo.sniffer.device;

import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.sniffer.counters.SnifferCounter;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import java.util.ArrayList;
import java.util.List;

/** Carries frames from one source thread to the core's thread, which takes all that wait in one step. */
public final class FrameQueue {
    /** A frame, and when it was captured on the core's clock. */
    public record Captured(FrameReport report, FrameBody body, long atUs) {}

    private final int capacity;
    private final Counters<SnifferCounter> counters;
    private final Runnable wake;
    private List<Captured> filling = new ArrayList<>();
    private List<Captured> taken = new ArrayList<>();
    private boolean takerIdle = true;

    /** @param wake called for the first frame after a take that found none */
    public FrameQueue(int capacity, Counters<SnifferCounter> counters, Runnable wake) {
        this.capacity = capacity;
        this.counters = counters;
        this.wake = wake;
    }

    /** Drops the frame when full: waiting would only move the loss into the kernel. */
    synchronized void offer(FrameReport report, FrameBody body, long capturedUs) {
        if (filling.size() < capacity) {
            add(new Captured(report, body, capturedUs));
        } else {
            counters.increment(SnifferCounter.DROPPED_QUEUE_FULL);
        }
    }

    /** Waits when full. */
    synchronized void put(FrameReport report, FrameBody body) throws InterruptedException {
        if (Thread.interrupted()) throw new InterruptedException();
        while (filling.size() >= capacity) wait();
        add(new Captured(report, body, Micros.LONG_AGO));
    }

    /** The frames that wait, valid until the next take. After getting any, come back unasked. */
    public synchronized List<Captured> take() {
        List<Captured> full = filling;
        filling = taken;
        filling.clear();
        taken = full;
        takerIdle = full.isEmpty();
        if (full.size() >= capacity) notifyAll();
        return full;
    }

    public synchronized int size() {
        return filling.size();
    }

    private void add(Captured frame) {
        filling.add(frame);
        if (takerIdle) wake.run();
        takerIdle = false;
    }
}

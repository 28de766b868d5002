package dingo.testbed.air;

import java.util.PriorityQueue;

/** True time, and the events still to come: a few for each station. Events at one time run in the order given. */
final class EventQueue {
    private record Event(long atUs, long order, Runnable action) implements Comparable<Event> {
        @Override
        public int compareTo(Event other) {
            return atUs == other.atUs ? Long.compare(order, other.order) : Long.compare(atUs, other.atUs);
        }
    }

    /** Most events are the next step of an exchange. Kept apart, they need not sift past every idle timer. */
    private static final long SOON_US = 2_000;

    private final PriorityQueue<Event> soon = new PriorityQueue<>();
    private final PriorityQueue<Event> later = new PriorityQueue<>();
    private long nowUs;
    private long scheduled;

    long nowUs() {
        return nowUs;
    }

    void at(long trueUs, Runnable action) {
        after(trueUs - nowUs, action);
    }

    void after(long delayUs, Runnable action) {
        (delayUs < SOON_US ? soon : later).add(new Event(nowUs + Math.max(0, delayUs), scheduled++, action));
    }

    void runUntil(long trueUs) {
        while (true) {
            Event near = soon.peek();
            Event far = later.peek();
            boolean takeNear = near != null && (far == null || near.compareTo(far) < 0);
            Event next = takeNear ? near : far;
            if (next == null || next.atUs > trueUs) break;
            (takeNear ? soon : later).remove();
            nowUs = next.atUs;
            next.action.run();
        }
        nowUs = Math.max(nowUs, trueUs);
    }
}

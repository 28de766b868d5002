package dingo.merger.order;

import dingo.merger.sync.RadioStream;
import java.util.Arrays;

/** Radios by the time of their oldest copy. Unlike a PriorityQueue, it can re-key its first entry in one pass. */
final class RadioHeap {
    private RadioStream[] radios = new RadioStream[16];
    private long[] timesUs = new long[16];
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    void clear() {
        size = 0;
    }

    RadioStream first() {
        return radios[0];
    }

    long firstUs() {
        return timesUs[0];
    }

    void add(RadioStream radio, long timeUs) {
        if (size == radios.length) {
            radios = Arrays.copyOf(radios, 2 * size);
            timesUs = Arrays.copyOf(timesUs, 2 * size);
        }
        int at = size++;
        for (; at > 0 && timesUs[(at - 1) / 2] > timeUs; at = (at - 1) / 2) move((at - 1) / 2, at);
        radios[at] = radio;
        timesUs[at] = timeUs;
    }

    void replaceFirst(long timeUs) {
        siftDown(radios[0], timeUs);
    }

    void removeFirst() {
        size--;
        siftDown(radios[size], timesUs[size]);
    }

    private void siftDown(RadioStream radio, long timeUs) {
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && timesUs[child + 1] < timesUs[child]) child++;
            // Past equal times too, so that radios whose stamps stand still take turns.
            if (timesUs[child] > timeUs) break;
            move(child, at);
            at = child;
        }
        radios[at] = radio;
        timesUs[at] = timeUs;
    }

    private void move(int from, int to) {
        radios[to] = radios[from];
        timesUs[to] = timesUs[from];
    }
}

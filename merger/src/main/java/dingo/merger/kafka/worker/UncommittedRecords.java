package dingo.merger.kafka.worker;

import dingo.merger.dedup.FrameSink;
import dingo.merger.kafka.records.FrameRecord;
import dingo.merger.kafka.records.ReportRecord;
import dingo.merger.sync.RadioStream;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.MergedFrame;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The records of one zone that have copies in its merge core. It gives each frame that leaves its identity. */
final class UncommittedRecords implements FrameSink {
    private static final class Entry {
        final long offset;
        final long timeUs;
        final long run;
        final long firstNumber;
        final long firstOrdinal;
        final int count;
        int waiting;

        Entry(long offset, long timeUs, long firstOrdinal, ReportRecord.Reports record) {
            this.offset = offset;
            this.timeUs = timeUs;
            this.firstOrdinal = firstOrdinal;
            run = record.run();
            firstNumber = record.batch().first();
            count = record.batch().count();
            waiting = count;
        }
    }

    private final long doneBefore;
    private final Counters<WorkerCounter> counters;
    private final Consumer<FrameRecord> output;
    private final Deque<Entry> byOffset = new ArrayDeque<>();
    private final Map<RadioStream, Deque<Entry>> byRadio = new HashMap<>();

    // Of the frame that is leaving, the copy that came last.
    private @Nullable Entry last;
    private long lastNumber;

    /** A frame whose copies all came before the offset {@code doneBefore} was emitted by an earlier worker. */
    UncommittedRecords(long doneBefore, Counters<WorkerCounter> counters, Consumer<FrameRecord> output) {
        this.doneBefore = doneBefore;
        this.counters = counters;
        this.output = output;
    }

    /** Takes a record whose copies are about to be offered to the core. */
    void enter(long offset, long timeUs, RadioStream radio, ReportRecord.Reports record) {
        var entry = new Entry(offset, timeUs, radio.offered(), record);
        byOffset.add(entry);
        byRadio.computeIfAbsent(radio, key -> new ArrayDeque<>()).add(entry);
        count(offset, WorkerCounter.COPIES, entry.count);
    }

    /** Counts what happened at an offset, unless an earlier worker has. */
    void count(long offset, WorkerCounter counter, long amount) {
        if (offset >= doneBefore && amount > 0) counters.add(counter, amount);
    }

    long oldestOffset() {
        return byOffset.isEmpty() ? Long.MAX_VALUE : byOffset.element().offset;
    }

    long oldestUs() {
        return byOffset.isEmpty() ? Micros.NEVER : byOffset.element().timeUs;
    }

    @Override
    public void leaving(RadioStream radio, long ordinal) {
        Deque<Entry> entries = Objects.requireNonNull(byRadio.get(radio));
        Entry entry = holding(entries, ordinal);
        if (last == null || entry.offset > last.offset) {
            last = entry;
            lastNumber = entry.firstNumber + ordinal - entry.firstOrdinal;
        }
        if (--entry.waiting > 0) return;
        entries.remove(entry);
        if (entries.isEmpty()) byRadio.remove(radio);
        while (!byOffset.isEmpty() && byOffset.element().waiting == 0) byOffset.remove();
    }

    @Override
    public void accept(MergedFrame frame, byte[] body) {
        Entry entry = Objects.requireNonNull(last);
        last = null;
        if (entry.offset < doneBefore) return;
        counters.increment(WorkerCounter.FRAMES);
        counters.add(WorkerCounter.DUPLICATES, frame.receivers().size() - 1);
        if (frame.late()) counters.increment(WorkerCounter.LATE);
        output.accept(new FrameRecord(entry.run, lastNumber, frame));
    }

    /** Copies leave nearly in order, so the search is short. */
    private static Entry holding(Deque<Entry> entries, long ordinal) {
        for (Entry entry : entries) {
            if (ordinal < entry.firstOrdinal + entry.count) return entry;
        }
        throw new IllegalStateException("a copy left that was never offered");
    }
}

package dingo.merger.order;

import dingo.merger.copies.Tolerances;
import dingo.merger.sync.RadioStream;
import dingo.runtime.core.Micros;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Says up to which merged time the streams of a daemon are complete. It goes as far as the copies that have been held
 * long enough, but not past a radio that is still sending and has not got there. Time in which the merger was paused
 * does not count, so a pause changes when frames leave, and never which.
 */
public final class Watermark {
    private record Batch(long dueUs, RadioStream radio, long ordinal, long timeUs) {}

    private static final class Progress {
        long heardUs;
        /** The merger's time at which it last drew level with the others, as far as its lag shows. */
        long levelAtUs = Micros.LONG_AGO;
        /** Its newest batch that has been held long enough. */
        @Nullable
        Batch due;
    }

    private final long holdUs;
    private final Deque<Batch> held = new ArrayDeque<>();
    private final Map<RadioStream, Progress> radios = new HashMap<>();
    private long nowUs = Micros.NEVER;
    private long awakeUs;
    private long backlogAtUs = Micros.LONG_AGO;
    private long firstBatchUs = Micros.NEVER;

    public Watermark(long holdUs) {
        this.holdUs = holdUs;
    }

    /** Moves time on, and returns it less the pauses. While copies are held, a call is due by {@link #deadlineUs}. */
    public long advanceTo(long timeUs) {
        long elapsedUs = nowUs == Micros.NEVER ? 0 : Math.max(0, timeUs - nowUs);
        awakeUs += held.isEmpty() ? elapsedUs : Math.min(elapsedUs, longestStepUs());
        nowUs = timeUs;
        return awakeUs;
    }

    public long deadlineUs() {
        return held.isEmpty() ? Micros.NEVER : nowUs + Math.min(held.element().dueUs() - awakeUs, longestStepUs() / 2);
    }

    /** Notes that the radio's newest copies have just come, or that more have come and were deferred. */
    public void received(RadioStream radio) {
        radios.computeIfAbsent(radio, key -> new Progress()).heardUs = awakeUs;
        held.add(new Batch(awakeUs + holdUs, radio, radio.offered() - 1, radio.newestUs()));
    }

    /** Notes the age of a batch. A backlog can crowd other radios out of the socket, so their silence proves nothing. */
    public void noteAge(long ageUs) {
        firstBatchUs = Math.min(firstBatchUs, awakeUs);
        // A merger that has just started is slow, and even a short backlog is its own doing.
        boolean starting = awakeUs - firstBatchUs < Tolerances.MAX_LAG_US;
        if (ageUs > (starting ? longestStepUs() : holdUs)) backlogAtUs = awakeUs;
    }

    /** Notes how long a batch lay in the merger's own socket, behind which other radios' batches may lie too. */
    public void noteWait(long waitedUs) {
        if (waitedUs > longestStepUs() && waitedUs < Tolerances.MAX_LAG_US) backlogAtUs = awakeUs;
    }

    /** Notes that the radio will send no more. */
    public void stopWaitingFor(RadioStream radio) {
        Progress progress = radios.get(radio);
        if (progress != null) progress.heardUs = Micros.LONG_AGO;
    }

    /** Whether the hold of some batch of this radio is not over. */
    public boolean isHolding(RadioStream radio) {
        Progress progress = radios.get(radio);
        return progress != null && (progress.due == null || progress.due.ordinal() < radio.offered() - 1);
    }

    public void forget(RadioStream radio) {
        radios.remove(radio);
    }

    /** Ends the holds that are over, and names each radio that has sent nothing since. Returns whether any was. */
    public boolean expire(Consumer<RadioStream> silent) {
        int before = held.size();
        while (!held.isEmpty() && held.element().dueUs() <= awakeUs) {
            Batch batch = held.remove();
            Progress progress = radios.get(batch.radio());
            if (progress != null) progress.due = batch;
            if (batch.ordinal() == batch.radio().offered() - 1) silent.accept(batch.radio());
        }
        return held.size() < before;
    }

    /** The merged time up to which these radios' frames may leave. */
    public long completeUs(Collection<RadioStream> lane, boolean live) {
        if (held.isEmpty()) return Micros.NEVER;
        long dueUs = Micros.LONG_AGO;
        for (RadioStream radio : lane) {
            Progress progress = radios.get(radio);
            if (progress != null && progress.due != null) dueUs = Math.max(dueUs, timeUs(progress.due));
        }
        // One clock that runs ahead must not cut the hold of all the others short.
        if (live) dueUs = Math.min(dueUs, nowUs - holdUs + Tolerances.DELIVERY_US);
        long completeUs = dueUs;
        for (RadioStream radio : lane) {
            Progress progress = radios.get(radio);
            if (progress == null) continue;
            // A new radio's clock gets one hold in which to be tied.
            boolean isNew = progress.due == null && radio.held() > 0;
            long reachedUs = isNew ? radio.timeUs(radio.copies().first()) - 1 : radio.newestUs();
            // Others that race through a backlog use up no more of the wait than the time that they take.
            progress.levelAtUs = Math.max(progress.levelAtUs, awakeUs - Math.max(0, dueUs - reachedUs));
            if (!isSilent(progress) && (!live || awakeUs - progress.levelAtUs < Tolerances.MAX_LAG_US)) {
                completeUs = Math.min(completeUs, reachedUs - ReorderBuffer.AHEAD_US);
            }
        }
        return completeUs;
    }

    private boolean isSilent(Progress progress) {
        return progress.heardUs == Micros.LONG_AGO || awakeUs - Math.max(progress.heardUs, backlogAtUs) >= holdUs;
    }

    private static long timeUs(Batch batch) {
        RadioStream radio = batch.radio();
        // Copies are passed on a little ahead, so the batch may have left the queue already.
        return batch.ordinal() >= radio.copies().first()
                ? radio.timeUs(batch.ordinal())
                : Math.min(batch.timeUs(), radio.releasedUs());
    }

    /** A longer step is a pause. What is left of the hold after one lets the sniffers send again. */
    private long longestStepUs() {
        return Math.max(Tolerances.DELIVERY_US / 2, holdUs / 4);
    }
}

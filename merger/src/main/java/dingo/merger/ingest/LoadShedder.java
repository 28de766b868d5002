package dingo.merger.ingest;

import dingo.merger.copies.Tolerances;
import dingo.proto.stream.Batch;
import dingo.runtime.core.Micros;

/**
 * Measures how far the merger has fallen behind one live radio while serving it. That is the age of the radio's batches,
 * less the backlog that a pause or an outage left at one stroke, so a backlog is never shed while it shrinks.
 */
final class LoadShedder {
    /** Short of the longest that the stream waits for a radio, so that what is not shed still leaves in order. */
    static final long BOUND_US = Tolerances.MAX_LAG_US - 2 * Micros.SECOND;

    /** A sniffer with a backlog sends five times a second, so a greater rise in age is a pause or an outage. */
    private static final long LONGEST_STEP_US = Micros.SECOND;

    /** A batch is kept this often all the same, so that the stream learns how far the radio has got. */
    private static final long KEEP_EVERY_US = 500 * Micros.MILLISECOND;

    private long ageUs;
    private long lagUs;
    private long keptHeardUs;

    /** Takes the radio's next batch, each time that it is offered. */
    void offered(Batch batch, long nowUs) {
        long newAgeUs = Math.max(0, batch.ageUs(nowUs));
        lagUs = Math.max(0, lagUs + Math.min(newAgeUs - ageUs, LONGEST_STEP_US));
        ageUs = newAgeUs;
    }

    /** Whether the batch that was offered last is to be given up. */
    boolean sheds(Batch batch) {
        return lagUs > BOUND_US && batch.heardUs() - keptHeardUs < KEEP_EVERY_US;
    }

    void kept(Batch batch) {
        keptHeardUs = batch.heardUs();
    }
}

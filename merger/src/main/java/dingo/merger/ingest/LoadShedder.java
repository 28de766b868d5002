package dingo.merger.ingest;

import dingo.runtime.core.Micros;

/**
 * Picks the batches of one live radio that an overloaded merger gives up: those that have waited so long that they
 * would soon leave late and unfolded, which costs more work still. The backlog of an outage is taken while it shrinks.
 */
final class LoadShedder {
    private static final long NO_BACKLOG = -1;

    private final long holdUs;
    private boolean begun;
    private long crowdedUntilUs = Micros.LONG_AGO;

    /** The least age that the present backlog has reached. */
    private long backlogUs = NO_BACKLOG;

    LoadShedder(long holdUs) {
        this.holdUs = holdUs;
    }

    /** Notes that the radio was held back for want of room, which comes free within one hold. */
    void deferred(long nowUs) {
        crowdedUntilUs = nowUs + 2 * holdUs;
    }

    /** A {@code modest} radio, which asks far less than an equal share, may wait twice as long. */
    boolean sheds(long ageUs, boolean overloaded, boolean modest, long nowUs) {
        boolean pressed = begun && (overloaded || nowUs < crowdedUntilUs);
        begun = true;
        // The rest of the hold is left for the wait in the socket's buffer, which no age shows.
        if (ageUs <= (modest ? 2 : 1) * holdUs / 3) {
            backlogUs = pressed ? Math.min(backlogUs, ageUs) : NO_BACKLOG;
            return false;
        }
        if (!pressed) {
            if (ageUs > holdUs || backlogUs != NO_BACKLOG) backlogUs = ageUs;
            return false;
        }
        backlogUs = ageUs > backlogUs + 2 * holdUs ? NO_BACKLOG : Math.min(backlogUs, ageUs);
        return backlogUs == NO_BACKLOG;
    }
}

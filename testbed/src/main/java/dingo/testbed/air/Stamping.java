package dingo.testbed.air;

import dingo.runtime.core.Micros;

/** How a family of drivers stamps the subframes of an A-MPDU. A TSFT marks the start of what it stamps. */
public enum Stamping {
    /** Every subframe has the aggregate's TSFT, as mt7921 gives it. */
    SHARED,
    /** Every subframe has a TSFT of its own. */
    EACH,
    /** Only the last subframe has a TSFT, as ath10k gives it. */
    LAST,
    /** Only lone frames have a TSFT, as when iwlwifi's firmware uses the field for other data. */
    LONE_FRAMES,
    /** No frame has a TSFT, as with mt76x2. */
    NONE,
    /** As {@link #SHARED}, but with no A-MPDU field and a signal on the first subframe only, as rtw88. */
    UNFLAGGED;

    /** The true time that the frame's TSFT marks, or {@link Micros#NEVER} if it gets none. */
    long stampedUs(Transmission frame) {
        return switch (this) {
            case SHARED, UNFLAGGED -> frame.startUs();
            case EACH -> frame.ownStartUs;
            case LAST -> frame.ownEndUs == frame.trueUs() ? frame.ownStartUs : Micros.NEVER;
            case LONE_FRAMES -> frame.subframes() == 1 ? frame.startUs() : Micros.NEVER;
            case NONE -> Micros.NEVER;
        };
    }
}

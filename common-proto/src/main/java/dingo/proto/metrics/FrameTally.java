package dingo.proto.metrics;

/** What one frame adds to the figures of its channel, BSS and client. One instance is filled anew for each frame. */
final class FrameTally {
    /** Its own time on air, and that of any data which it answers and which was not decoded. */
    int airtimeUs;
    /** An estimate for such data where no reservation times it. */
    int likelyUs;
    /** Whether it carries data. */
    boolean data;
    /** How many data frames it shows to have been missed; -1 if it is one that was taken for missed. */
    int missed;
}

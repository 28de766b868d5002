package dingo.merger.copies;

import dingo.runtime.core.Micros;

/** The constants that decide what a merge does, each with its ground. */
public final class Tolerances {
    /** No two equal frames are closer on air: even an ACK and its interframe space take longer. */
    public static final int LEAST_REPEAT_US = 35;

    /** How far apart the copies of a frame that occurs once may be. It is under half a beacon interval. */
    public static final long SAME_FRAME_US = 50 * Micros.MILLISECOND;

    /** Clocks this close agree: no sender repeats a sequence number so soon, and few hosts stall for longer. */
    public static final long AGREE_US = SAME_FRAME_US / 2;

    /** A stamp that runs back further than any host delays a frame is a step of the clock, or is wild. */
    public static final long STEP_US = 500 * Micros.MILLISECOND;

    /** How far a live clock may be from the times at which its frames arrive. Delivery explains this much. */
    public static final long DELIVERY_US = 100 * Micros.MILLISECOND;

    /** The longest that the stream waits for a radio that keeps sending, but is behind. */
    public static final long MAX_LAG_US = 10 * Micros.SECOND;

    /** The longest that a stamp which stands still is taken to cover. It bounds how long frames stay open. */
    public static final long STANDSTILL_US = 10 * Micros.SECOND;

    /** Cheap crystals are specified to 50 ppm each. */
    public static final double DRIFT = 100e-6;

    /** How far the offset of two crystals wanders in a second, as a variance in µs². They follow the temperature. */
    public static final double OFFSET_WANDER = 2;

    /** The same for their drift, in ppm². */
    public static final double DRIFT_WANDER = 2e-3;

    /** A drift is carried this many times as far as the span that it was fitted to, and no further. */
    public static final int DRIFT_REACH = 10;

    /** The noise of a TSFT until it is measured. The standard's own timer has a resolution of 1 µs. */
    public static final double TSFT_NOISE_US = 8;

    /** The noise of a host's stamp until it is measured: an interrupt and a USB transfer. */
    public static final double HOST_NOISE_US = 200;

    /** A host's delay has an exponential tail, which passes this many deviations once in a thousand frames. */
    public static final double DEVIATIONS = 4.1;

    /** A stamp that is this late, and far later than noise explains, has waited for the host's scheduler: the host stalls. */
    public static final long STALL_US = Micros.MILLISECOND;

    /** The pieces of evidence that tie two clocks. Six is more than one burst or one sender's timer gives by chance. */
    public static final int EVIDENCE = 6;

    /** The maps from local to merged time are fitted this often. Drift adds at most 10 µs in between. */
    public static final long FIT_EVERY_US = 100 * Micros.MILLISECOND;

    /** The merged timeline is steered towards real time over this span, which averages out delivery. */
    public static final long STEER_OVER_US = 10 * Micros.SECOND;

    /** It is left alone within this, so that it does not follow a host's delays. */
    public static final long STEER_BEYOND_US = 2 * Micros.MILLISECOND;

    /** The fastest that it is steered, which is also NTP's limit. */
    public static final double STEER_RATE = 500e-6;

    /** The rate at which a timeline that is ahead by more than delivery explains is brought back. It never steps back. */
    public static final double RETREAT_RATE = 0.02;

    private Tolerances() {}
}

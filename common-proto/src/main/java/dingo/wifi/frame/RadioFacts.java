package dingo.wifi.frame;

/**
 * What a radio says of a frame that it heard. Each fact that the driver does not give has a stand-in below.
 *
 * @param tsftUs the radio's own timer
 * @param dbm signal, -127 to 127
 * @param flags the bits below
 * @param ampduReference 0 to 65,535, the same for the subframes of one A-MPDU
 */
public record RadioFacts(
        long tsftUs, int mhz, int dbm, int noiseDbm, Modulation modulation, int flags, int ampduReference) {
    public static final long NO_TSFT = 0;
    public static final int NO_MHZ = 0;
    public static final int NO_DBM = -128;
    public static final int NO_AMPDU_REFERENCE = -1;

    /** The driver flagged a bad FCS or PLCP. Such a frame feeds no clock, neighbour or diagnosis. */
    public static final int CORRUPT = 1;
    /** One part of an A-MPDU, whose parts share a preamble. */
    public static final int AGGREGATED = 2;
    /** Sent by this radio, and so stamped otherwise than what it receives. */
    public static final int OWN = 4;

    public static final RadioFacts NONE = new RadioFacts(NO_TSFT, NO_MHZ, NO_DBM, NO_DBM, Modulation.UNKNOWN, 0);

    public RadioFacts(long tsftUs, int mhz, int dbm, int noiseDbm, Modulation modulation, int flags) {
        this(tsftUs, mhz, dbm, noiseDbm, modulation, flags, NO_AMPDU_REFERENCE);
    }

    public boolean aggregated() {
        return (flags & AGGREGATED) != 0;
    }

    public boolean own() {
        return (flags & OWN) != 0;
    }

    public boolean corrupt() {
        return (flags & CORRUPT) != 0;
    }

    public RadioFacts withMhz(int heardOnMhz) {
        return new RadioFacts(tsftUs, heardOnMhz, dbm, noiseDbm, modulation, flags, ampduReference);
    }
}

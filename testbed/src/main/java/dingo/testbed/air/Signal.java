package dingo.testbed.air;

/** Energy on the air, as a radio's carrier sense meets it: a frame, or a burst of noise, which has no preamble. */
record Signal(LinkBudgets budgets, int mhz, long untilUs, boolean hasPreamble) {
    static final int PREAMBLE_SENSE_DBM = -82;
    static final int ENERGY_SENSE_DBM = -62;

    static Signal of(Transmission frame) {
        return new Signal(frame.budgets, frame.mhz(), frame.trueUs(), true);
    }

    /** The level is that which a radio on the signal's own channel would get. */
    boolean isSensed(double dbm, int tunedMhz) {
        int thresholdDbm = hasPreamble && mhz == tunedMhz ? PREAMBLE_SENSE_DBM : ENERGY_SENSE_DBM;
        return dbm - Propagation.overlapLossDb(mhz, tunedMhz) >= thresholdDbm;
    }
}

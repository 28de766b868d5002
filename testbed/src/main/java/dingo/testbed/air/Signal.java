package dingo.testbed.air;

/** Energy on the air, as a radio's carrier sense meets it: a frame, or a burst of noise, which has no preamble. */
record Signal(LinkBudgets budgets, Spectrum spectrum, long untilUs, boolean hasPreamble) {
    static final int PREAMBLE_SENSE_DBM = -82;
    static final int ENERGY_SENSE_DBM = -62;

    static Signal of(Ppdu ppdu) {
        return new Signal(ppdu.budgets, ppdu.spectrum, ppdu.endUs, true);
    }

    /** Whether a radio finds its primary channel busy, given the mean level that it would get at 2.4 GHz. */
    boolean isSensed(double dbm, int primaryMhz) {
        double lossDb = spectrum.lossIntoDb(Spectrum.narrow(primaryMhz));
        if (Double.isInfinite(lossDb)) return false;
        int thresholdDbm = hasPreamble && spectrum.covers(primaryMhz) ? PREAMBLE_SENSE_DBM : ENERGY_SENSE_DBM;
        return dbm - Propagation.bandLossDb(primaryMhz) - lossDb >= thresholdDbm;
    }
}

package dingo.merger.dedup;

/** One frame that two radios of a group heard, at local times that their clocks put too far apart to fold. */
record Twins(Radio a, long aUs, Radio b, long bUs, long dueUs) {
    private static final double DEVIATIONS = 4;

    boolean driftExplains(long gapUs) {
        double doubt = (a.isRoot() ? 0 : a.clock.doubt(aUs)) + (b.isRoot() ? 0 : b.clock.doubt(bUs));
        return Math.abs(gapUs) <= Sightings.AGREE_US + DEVIATIONS * Math.sqrt(doubt);
    }

    /** Pulls the junior clock in, if frames in between have not done so by now. */
    void teach() {
        long gapUs = a.align(aUs) - b.align(bUs);
        if (a.group != b.group || Math.abs(gapUs) <= Sightings.AGREE_US || !driftExplains(gapUs)) return;
        if (a.seniority(dueUs) < b.seniority(dueUs)) b.clock.learn(bUs, false, (double) gapUs, a.clock, false);
        else a.clock.learn(aUs, false, (double) -gapUs, b.clock, false);
    }
}

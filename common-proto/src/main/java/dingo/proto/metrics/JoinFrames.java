package dingo.proto.metrics;

import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Subtypes;

/**
 * Counts the frames by which one client joins and leaves. A hopping radio hears few of them in one period, so the counts
 * run on until the client carries data or gives up.
 */
final class JoinFrames {
    private static final int QUIET_PERIODS = 3;

    private int frames;
    private int associations;
    private int authentications;
    private int quietPeriods = QUIET_PERIODS;
    private boolean succeeded;

    void addManagement(MacHeader header) {
        int subtype = header.subtype();
        boolean associates = subtype <= Subtypes.REASSOCIATION_RESPONSE;
        if (!associates && !Subtypes.endsAssociation(header) && subtype != Subtypes.AUTHENTICATION) return;
        frames++;
        quietPeriods = 0;
        if (associates || subtype == Subtypes.DISASSOCIATION) associations++;
        else authentications++;
        if (associates) authentications = 0;
    }

    void addData() {
        succeeded = true;
    }

    /** Ends a period, and returns whether there is anything to remember. */
    boolean carryOver() {
        if (succeeded) {
            frames = 0;
            associations = 0;
            authentications = 0;
            succeeded = false;
        }
        return ++quietPeriods < QUIET_PERIODS && frames > 0;
    }

    int joins() {
        return quietPeriods > 0 ? 0 : frames;
    }

    void report(MetricValues values) {
        if (quietPeriods == 0) {
            values.put(Metric.ASSOCIATIONS, associations).put(Metric.AUTHENTICATIONS, authentications);
        }
    }
}

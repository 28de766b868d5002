package dingo.proto.metrics;

import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;

/**
 * One client's attempts to join. A hopping radio hears few of them in one period, so the counts run on until the client
 * carries real data or gives up.
 */
final class JoinAttempts {
    private static final int HANDSHAKE_FRAMES = 4;
    private static final int LONGEST_HANDSHAKE_FRAME = 400;
    private static final int NO_HANDSHAKE = -1;
    private static final int QUIET_PERIODS = 3;
    /** A failed handshake counts as much as a run of joins, since its few frames are all that there is to see. */
    private static final int JOINS_PER_FAILED_HANDSHAKE = 20;

    private int frames;
    private int associations;
    private int authentications;
    private int failedHandshakes;
    private int handshakeFrames = NO_HANDSHAKE;
    private int quietPeriods = QUIET_PERIODS;
    private boolean succeeded;

    void addManagement(MacHeader header) {
        int subtype = header.subtype();
        boolean associates = subtype <= Subtypes.REASSOCIATION_RESPONSE;
        boolean ends = Subtypes.endsAssociation(header);
        if (!associates && !ends && subtype != Subtypes.AUTHENTICATION) return;
        frames++;
        quietPeriods = 0;
        if (associates || subtype == Subtypes.DISASSOCIATION) associations++;
        else authentications++;
        if (associates) {
            authentications = 0;
            handshakeFrames = 0;
        }
        if (!ends) return;
        // A good handshake is four frames; a wrong key has the first two repeated until the access point gives up.
        if (handshakeFrames > HANDSHAKE_FRAMES && !header.isProtected()) failedHandshakes++;
        handshakeFrames = NO_HANDSHAKE;
    }

    /** Where data is encrypted, a frame in the clear belongs to a handshake even if the association was missed. */
    void addData(FrameReport frame, boolean encryptedBss) {
        if (frame.header().isProtected() || frame.length() > LONGEST_HANDSHAKE_FRAME) {
            handshakeFrames = NO_HANDSHAKE;
            succeeded = true;
        } else if (!frame.header().retry() && (encryptedBss || handshakeFrames != NO_HANDSHAKE)) {
            handshakeFrames = Math.max(0, handshakeFrames) + 1;
            if (encryptedBss || failedHandshakes > 0) quietPeriods = 0;
        }
    }

    /** Ends a period, and returns whether there is anything to remember. */
    boolean carryOver() {
        if (succeeded) {
            frames = 0;
            associations = 0;
            authentications = 0;
            failedHandshakes = 0;
            succeeded = false;
        }
        return ++quietPeriods < QUIET_PERIODS && (frames > 0 || handshakeFrames != NO_HANDSHAKE);
    }

    int joins() {
        return quietPeriods > 0 ? 0 : frames + JOINS_PER_FAILED_HANDSHAKE * failedHandshakes;
    }

    void report(MetricValues values) {
        if (quietPeriods > 0) return;
        values.put(Metric.ASSOCIATIONS, associations)
                .put(Metric.AUTHENTICATIONS, authentications)
                .put(Metric.FAILED_HANDSHAKES, failedHandshakes);
    }
}

package dingo.testbed.simulation;

import dingo.testbed.air.Air;
import dingo.testbed.air.Transmission;
import dingo.wifi.frame.MergedFrame;

/** Running totals of what was on the air, what the radios heard of it, and what the merger made of that. */
public final class CaptureScore {
    private long audible;
    private long heardCopies;
    private long heard;
    private long lastSerial = -1;
    private long copies;
    private long frames;
    private long late;

    /** Keeps the score of a deployment from now on. */
    public static CaptureScore of(Deployment deployment) {
        var score = new CaptureScore();
        Air air = deployment.air;
        air.addTruthListener((transmission, isAudible) -> {
            if (isAudible && deployment.isCapturing()) score.addAudible();
        });
        deployment.onCopy((monitor, report, truth) -> score.addCopy(truth));
        deployment.onFrame(score::addFrame);
        return score;
    }

    public void addAudible() {
        audible++;
    }

    /** The air delivers all copies of one transmission in a row, so the last serial tells a new one. */
    public void addCopy(Transmission truth) {
        heardCopies++;
        if (truth.serial() != lastSerial) heard++;
        lastSerial = truth.serial();
    }

    public void addFrame(MergedFrame frame) {
        frames++;
        copies += frame.receivers().size();
        if (frame.late()) late++;
    }

    public Totals totals() {
        return new Totals(audible, heard, heardCopies, frames, copies, late);
    }

    /**
     * The first three are the air's truth, and the others the merger's output.
     *
     * @param audible transmissions that some monitor on the right channel would have decoded
     * @param heard transmissions that some radio did decode; a perfect merger emits as many frames
     * @param copies the receivers of all merged frames
     */
    public record Totals(long audible, long heard, long heardCopies, long frames, long copies, long late) {
        public static final Totals NONE = new Totals(0, 0, 0, 0, 0, 0);

        /** The share of the audible air that was captured, 0 to 1. */
        public double share() {
            return audible == 0 ? 0 : (double) heard / audible;
        }

        public Totals since(Totals earlier) {
            return new Totals(
                    audible - earlier.audible,
                    heard - earlier.heard,
                    heardCopies - earlier.heardCopies,
                    frames - earlier.frames,
                    copies - earlier.copies,
                    late - earlier.late);
        }
    }
}

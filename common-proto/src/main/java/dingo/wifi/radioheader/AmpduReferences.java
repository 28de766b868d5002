package dingo.wifi.radioheader;

import dingo.wifi.frame.MergedFrame;

/** Gives the frames of one file their A-MPDU references. */
final class AmpduReferences {
    /** Aggregates are numbered from 1 up to this bit, so the references with it are free. */
    private static final int ALONE = 1 << 31;

    private int alone;

    /** Its aggregate's number, or for a frame with none a reference that no other frame has. */
    int of(MergedFrame frame) {
        return frame.aggregate() == MergedFrame.NO_AGGREGATE ? ALONE | alone++ : frame.aggregate();
    }
}

package dingo.wifi.radioheader;

import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import java.util.zip.CRC32;

/** Decides whether a frame ends in an FCS when nothing says so, from its CRC or else from the interface's habit. */
final class FcsDetector {
    static final int FCS_BYTES = 4;

    /** So many frames in a row with no valid FCS end the belief that the interface gives one. */
    private static final int MAX_CONFIDENCE = 32;

    private final CRC32 crc = new CRC32();
    private int confidence;

    boolean endsInFcs(byte[] data, int at, int captured, int original, RadioHeader radio) {
        boolean whole = captured == original;
        if (whole && captured > FCS_BYTES && checksOut(data, at, captured - FCS_BYTES, radio)) {
            confidence = Math.min(MAX_CONFIDENCE, confidence + 1);
            return true;
        }
        if (confidence == 0 || radio.sentByThisRadio) return false;
        if (!whole || (radio.flags & RadioFacts.CORRUPT) != 0) return true;
        // Either damaged on air, with no flag to say so, or the habit has changed.
        confidence--;
        return captured >= 2 && captured - FCS_BYTES >= MacHeader.fullSize(data[at], data[at + 1]);
    }

    private boolean checksOut(byte[] data, int at, int length, RadioHeader radio) {
        int stated = Bytes.int32(data, at + length);
        if (stated == -1 && radio.fcsMayBeOnes) return true;
        crc.reset();
        crc.update(data, at, length);
        return stated == (int) crc.getValue();
    }
}

package dingo.wifi.radioheader;

import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import java.util.zip.CRC32;

/**
 * Decides whether a frame ends in an FCS, from what the capture says, from its CRC, or else from the interface's habit.
 * Some drivers keep an FCS that their flags deny, and some flag one that is not there.
 */
final class FcsDetector {
    static final int FCS_BYTES = 4;

    /** So many frames in a row with no valid FCS end the belief that the interface gives one. */
    private static final int MAX_CONFIDENCE = 32;
    /** A denial is checked on so many frames at first, and then on one in so many. */
    private static final int DENIALS_A_CHECK = 64;

    private final CRC32 crc = new CRC32();
    private int confidence;
    private long denials;
    private boolean flagsFalsely;

    boolean endsInFcs(byte[] data, int at, int captured, int original, RadioHeader radio) {
        if (radio.fcs == RadioHeader.Fcs.PRESENT) return isAsFlagged(data, at, captured, original, radio);
        boolean denied = radio.fcs == RadioHeader.Fcs.ABSENT;
        if (denied && confidence == 0 && ++denials > DENIALS_A_CHECK && denials % DENIALS_A_CHECK != 0) return false;
        if (checksOut(data, at, captured, original, radio)) {
            confidence = Math.min(MAX_CONFIDENCE, confidence + 1);
            return true;
        }
        if (confidence == 0 || radio.sentByThisRadio) return false;
        if (captured < original || isCorrupt(radio)) return true;
        // Either damaged on air, with no flag to say so, or the habit has changed.
        confidence--;
        return !denied && captured >= 2 && captured - FCS_BYTES >= MacHeader.fullSize(data[at], data[at + 1]);
    }

    /** A wrong CRC does not disprove the flag, as anonymised files have one on every frame. A lack of room does. */
    private boolean isAsFlagged(byte[] data, int at, int captured, int original, RadioHeader radio) {
        if (captured < 2 || original <= FCS_BYTES) return true;
        int room = original - MacHeader.fullSize(data[at], data[at + 1]);
        if (room >= FCS_BYTES && !flagsFalsely) return true;
        if (checksOut(data, at, captured, original, radio)) {
            flagsFalsely = false;
            return true;
        }
        if (isCorrupt(radio)) return !flagsFalsely;
        flagsFalsely |= room == 0
                && !radio.sentByThisRadio
                && MacHeader.of(data, at, captured).type() == MacHeader.CONTROL;
        return false;
    }

    private boolean checksOut(byte[] data, int at, int captured, int original, RadioHeader radio) {
        if (captured < original || captured <= FCS_BYTES) return false;
        int length = captured - FCS_BYTES;
        int stated = Bytes.int32(data, at + length);
        if (stated == -1 && radio.fcsMayBeOnes) return true;
        // The driver's padding after the header was not on air.
        int headerBytes = radio.padded ? Math.min(length, MacHeader.fullSize(data[at], data[at + 1])) : 0;
        int bodyAt = Math.min(length, (headerBytes + 3) & ~3);
        crc.reset();
        crc.update(data, at, headerBytes);
        crc.update(data, at + bodyAt, length - bodyAt);
        return stated == (int) crc.getValue();
    }

    private static boolean isCorrupt(RadioHeader radio) {
        return (radio.flags & RadioFacts.CORRUPT) != 0;
    }
}

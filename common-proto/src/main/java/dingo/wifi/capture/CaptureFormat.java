package dingo.wifi.capture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A file format that holds records. The fields describe the packet last read, which lies in the window's array until
 * the next step. Damage is an {@link IOException}: an {@link EOFException} for a cut, else with the cause in words.
 */
abstract class CaptureFormat {
    /** Four times what libpcap and Wireshark will capture of one packet. */
    static final int MAX_RECORD_BYTES = 1 << 20;

    enum Step {
        PACKET,
        OTHER,
        END
    }

    final ByteWindow window;
    final List<CaptureInterface> interfaces = new ArrayList<>();

    int interfaceIndex;
    long timeUs;
    int dataAt;
    int capturedLength;
    int originalLength;
    boolean hasFcs;
    boolean corrupt;
    int commentAt;
    int commentLength;

    CaptureFormat(ByteWindow window) {
        this.window = window;
    }

    /** Reads one record or block. */
    abstract Step step() throws IOException;

    /** Whether a further interface may be declared. */
    abstract boolean mayGainInterfaces();

    /** Whether the next step reads something that is no packet; unless {@code mayWait}, only if it has arrived. */
    abstract boolean preambleFollows(boolean mayWait) throws IOException;

    static IOException tooLarge(String what, int claimedBytes, int limitBytes) {
        return new LimitExceededException("a " + what + " claims " + Integer.toUnsignedString(claimedBytes)
                + " bytes, over the limit of " + limitBytes);
    }
}

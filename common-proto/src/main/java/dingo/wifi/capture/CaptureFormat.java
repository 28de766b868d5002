package dingo.wifi.capture;

import dingo.wifi.radioheader.LinkTypes;
import dingo.wifi.radioheader.RadiotapPrefix;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A file format that holds records. The fields describe the packet last read, which lies in {@link #data} until the
 * next step. Damage is an {@link IOException}: an {@link EOFException} for a cut, else with the cause in words.
 */
abstract class CaptureFormat {
    /** Four times what libpcap and Wireshark will capture of one packet. */
    static final int MAX_RECORD_BYTES = 1 << 20;

    static final int MAX_INTERFACES = 4096;
    static final byte[] NO_BYTES = {};

    enum Step {
        PACKET,
        OTHER,
        END
    }

    final List<CaptureInterface> interfaces = new ArrayList<>();

    int interfaceIndex;
    long timeUs;
    /** What the stamp has beyond whole microseconds. */
    int nanos;

    byte[] data = NO_BYTES;
    int dataAt;
    int capturedLength;
    int originalLength;
    boolean hasFcs;
    boolean corrupt;

    /** Reads one record or block. */
    abstract Step step() throws IOException;

    /** Whether a further interface may be declared. */
    abstract boolean mayGainInterfaces();

    /** Whether the next step reads something that is no packet; unless {@code mayWait}, only if it has arrived. */
    boolean preambleFollows(boolean mayWait) throws IOException {
        return false;
    }

    /** The last packet's pcapng options, little-endian and with no end mark. */
    byte[] packetOptions() {
        return NO_BYTES;
    }

    /** The index that the next interface gets. */
    final int nextInterfaceIndex() throws IOException {
        if (interfaces.size() == MAX_INTERFACES) {
            throw new LimitExceededException("it has more interfaces than the limit of " + MAX_INTERFACES);
        }
        return interfaces.size();
    }

    /** Puts a radiotap header before a bare frame whose reception the format tells of, and returns the link type. */
    final int prepend(RadiotapPrefix prefix) {
        data = prefix.before(data, dataAt, capturedLength);
        dataAt = 0;
        originalLength += data.length - capturedLength;
        capturedLength = data.length;
        return LinkTypes.RADIOTAP;
    }

    static IOException tooLarge(String what, int claimedBytes, int limitBytes) {
        return new LimitExceededException("a " + what + " claims " + Integer.toUnsignedString(claimedBytes)
                + " bytes, over the limit of " + limitBytes);
    }
}

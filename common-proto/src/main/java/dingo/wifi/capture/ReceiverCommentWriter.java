package dingo.wifi.capture;

import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes a {@link ReceiverComment} straight into a buffer, with no string made for each frame. */
final class ReceiverCommentWriter {
    private static final int MAX_CACHED_NAMES = 4096;
    /** A separator, and two numbers with their spaces and units. */
    private static final int MAX_BYTES_BESIDE_NAME = 32;

    private static final byte[] LATE = utf8(ReceiverComment.LATE);
    private static final byte[] SEPARATOR = utf8(ReceiverComment.SEPARATOR);
    private static final byte[] MHZ = utf8(ReceiverComment.MHZ);
    private static final byte[] DBM = utf8(ReceiverComment.DBM);

    private final Map<String, byte[]> escapedNames = new HashMap<>();

    void write(MergedFrame frame, PcapngOutput packet) {
        int at = packet.beginOption();
        packet.endOption(Pcapng.COMMENT, write(frame, packet.buffer(), at));
    }

    /** Returns the size written. Receivers that would overflow a pcapng option, some thousands in, are left out. */
    private int write(MergedFrame frame, byte[] out, int start) {
        int at = frame.late() ? put(LATE, out, start) : start;
        List<Receiver> receivers = frame.receivers();
        for (int i = 0; i < receivers.size(); i++) {
            Receiver receiver = receivers.get(i);
            byte[] name = escapedName(receiver.radio());
            if (at - start + name.length + MAX_BYTES_BESIDE_NAME > Pcapng.MAX_OPTION_BYTES) break;
            if (i > 0) at = put(SEPARATOR, out, at);
            at = put(name, out, at);
            if (receiver.mhz() != RadioFacts.NO_MHZ) at = putFact(receiver.mhz(), MHZ, out, at);
            if (receiver.dbm() != RadioFacts.NO_DBM) at = putFact(receiver.dbm(), DBM, out, at);
        }
        return at - start;
    }

    private byte[] escapedName(String radio) {
        byte[] name = escapedNames.get(radio);
        if (name == null) {
            if (escapedNames.size() == MAX_CACHED_NAMES) escapedNames.clear();
            name = utf8(ReceiverComment.escape(radio));
            escapedNames.put(radio, name);
        }
        return name;
    }

    private static int putFact(int value, byte[] unit, byte[] out, int start) {
        int at = start;
        out[at++] = ' ';
        if (value < 0) out[at++] = '-';
        int rest = Math.abs(value);
        int end = at + 1;
        for (long power = 10; power <= rest; power *= 10) end++;
        for (int digit = end - 1; digit >= at; digit--) {
            out[digit] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        return put(unit, out, end);
    }

    private static int put(byte[] text, byte[] out, int at) {
        System.arraycopy(text, 0, out, at, text.length);
        return at + text.length;
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}

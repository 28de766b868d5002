package dingo.testing;

import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import java.util.Arrays;
import java.util.zip.CRC32;

/** 802.11 frames as they are on air, without FCS. Bodies are filler. */
public final class Frames {
    public static final long AP = 0x0200_0000_0001L;
    public static final long CLIENT = 0x0200_0000_0002L;

    public static final int TO_DS = 0x01;
    public static final int FROM_DS = 0x02;
    public static final int RETRY = 0x08;

    private Frames() {}

    /** The frame control, a zero duration and the addresses: a whole control frame, or the start of any other. */
    public static byte[] start(int type, int subtype, int flags, long... addresses) {
        return Octets.big()
                .ints(1, (subtype << 4) | (type << 2), flags, 0, 0)
                .ints(6, addresses)
                .toBytes();
    }

    public static byte[] management(int subtype, long receiver, long transmitter, long bssid, int sequence) {
        return Octets.join(start(MacHeader.MANAGEMENT, subtype, 0, receiver, transmitter, bssid), sequence(sequence));
    }

    /** With the fixed fields and an empty SSID. */
    public static byte[] beacon(long bssid, int sequence) {
        return Octets.join(management(8, MacAddress.BROADCAST, bssid, bssid, sequence), new byte[14]);
    }

    /** An open access point's, with these elements, in hexadecimal, after an empty SSID. */
    public static byte[] beaconWith(long bssid, String elements) {
        return Octets.join(beacon(bssid, 0), Octets.hex(elements));
    }

    /** An HT Operation element in hexadecimal. The second byte is 5 for HT40+, 7 for HT40- and 0 for 20 MHz. */
    public static String htOperation(int channel, int secondByte) {
        return "3d16 %02x%02x".formatted(channel, secondByte) + "00".repeat(20);
    }

    public static byte[] blockAck(long receiver, long transmitter) {
        return Octets.join(
                start(MacHeader.CONTROL, 9, 0, receiver, transmitter), Octets.hex("0400 0000 ff00000000000000"));
    }

    /** With a header of 26 bytes. The third address is the access point's. */
    public static byte[] qosData(long receiver, long transmitter, int flags, int sequence, int bodyBytes) {
        long third = (flags & TO_DS) != 0 ? receiver : transmitter;
        byte[] start = start(MacHeader.DATA, 8, flags, receiver, transmitter, third);
        return Octets.join(start, sequence(sequence), new byte[2], body(bodyBytes));
    }

    /** From {@link #CLIENT} to {@link #AP}. */
    public static byte[] qosData(int sequence, int bodyBytes) {
        return qosData(AP, CLIENT, TO_DS, sequence, bodyBytes);
    }

    public static byte[] ack(long receiver) {
        return start(MacHeader.CONTROL, 13, 0, receiver);
    }

    public static byte[] rts(long receiver, long transmitter) {
        return start(MacHeader.CONTROL, 11, 0, receiver, transmitter);
    }

    public static byte[] body(int size) {
        byte[] body = new byte[size];
        for (int i = 0; i < size; i++) body[i] = (byte) (0xa0 + i);
        return body;
    }

    public static byte[] withFcs(byte[] frame) {
        var crc = new CRC32();
        crc.update(frame);
        return Octets.little().put(frame).ints(4, crc.getValue()).toBytes();
    }

    /** With the header padded to a multiple of four bytes, as under radiotap's datapad flag. */
    public static byte[] padded(byte[] frame) {
        byte[] header = MacHeader.of(frame).toBytes();
        byte[] body = Arrays.copyOfRange(frame, header.length, frame.length);
        return Octets.little().put(header).align(4).put(body).toBytes();
    }

    private static byte[] sequence(int number) {
        return Octets.little().ints(2, number << 4).toBytes();
    }
}

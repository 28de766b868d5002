package dingo.wifi.capture;

import dingo.wifi.channel.Channels;
import dingo.wifi.frame.Bytes;
import dingo.wifi.radioheader.LinkTypes;
import dingo.wifi.radioheader.RadiotapPrefix;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/**
 * Takes 802.11 frames out of TZSP, in which access points stream what they hear over UDP. Each sensor becomes an
 * interface of the capture. The port is the user's choice, so a datagram is recognised by its content.
 *
 * <pre>
 * | version 1 | type | encapsulation:2 | tags of | tag | size | value | end tag | frame |
 * </pre>
 */
final class TzspSensors {
    private static final int VERSION = 1;
    private static final int PACKET_FOR_TRANSMIT = 1;
    private static final int NOT_802_11 = -1;

    private static final int PADDING = 0;
    private static final int END = 1;
    private static final int SIGNAL = 10;
    private static final int NOISE = 11;
    private static final int RATE = 12;
    private static final int TIMER = 13;
    private static final int FCS_ERROR = 17;
    private static final int CHANNEL = 18;
    private static final int ORIGINAL_LENGTH = 41;
    private static final int SERIAL = 60;

    private record Sensor(InetAddress address, String serial, int linkType) {}

    private final UdpDatagrams datagrams = new UdpDatagrams();
    private final Map<Sensor, Integer> indexes = new HashMap<>();
    /** The last stamp of each sensor's 32-bit timer, carried on past its wraps. */
    private final Map<Sensor, Long> timersUs = new HashMap<>();

    private final int[] numbers = new int[ORIGINAL_LENGTH + 1];
    private String serial = "";

    /** If the wired packet holds or completes a frame, makes it that frame, on its sensor's interface. */
    void unwrap(int wiredLinkType, CaptureFormat packet) throws IOException {
        UdpDatagrams.Datagram datagram = datagrams.read(wiredLinkType, packet);
        if (datagram == null || datagram.at() + 4 >= datagram.end()) return;
        byte[] data = datagram.bytes();
        int start = datagram.at();
        if (data[start] != VERSION || (data[start + 1] & 0xff) > PACKET_FOR_TRANSMIT) return;
        int linkType = linkType(UdpDatagrams.uint16(data, start + 2));
        int frameAt = linkType == NOT_802_11 ? -1 : readTags(data, start + 4, datagram.end());
        if (frameAt < 0) return;

        var sensor = new Sensor(datagram.sender(), serial, linkType);
        packet.data = data;
        packet.dataAt = frameAt;
        packet.capturedLength = datagram.end() - frameAt;
        packet.originalLength = Math.max(start + datagram.length() - frameAt, numbers[ORIGINAL_LENGTH]);
        packet.hasFcs = false;
        packet.corrupt = numbers[FCS_ERROR] != 0;
        if (linkType == LinkTypes.BARE) linkType = packet.prepend(reception(sensor));
        Integer index = indexes.get(sensor);
        if (index == null) {
            index = packet.nextInterfaceIndex();
            String name = sensor.address().getHostAddress() + (serial.isEmpty() ? "" : "/" + serial);
            packet.interfaces.add(new CaptureInterface(index, linkType, name, name));
            indexes.put(sensor, index);
        }
        packet.interfaceIndex = index;
    }

    private static int linkType(int encapsulation) {
        return switch (encapsulation) {
            case 18 -> LinkTypes.BARE;
            case 119 -> LinkTypes.PRISM;
            case 126 -> LinkTypes.RADIOTAP;
            case 127 -> LinkTypes.AVS;
            default -> NOT_802_11;
        };
    }

    /** Returns where the frame begins, or -1 if the tags have no end. */
    private int readTags(byte[] data, int start, int end) {
        Arrays.fill(numbers, 0);
        serial = "";
        int at = start;
        while (at < end) {
            int tag = data[at++] & 0xff;
            if (tag == END) return at;
            if (tag == PADDING) continue;
            if (at == end || at + 1 + (data[at] & 0xff) > end) break;
            int size = data[at++] & 0xff;
            if (tag == SERIAL) serial = HexFormat.of().formatHex(data, at, at + size);
            if (tag < numbers.length && size == 1) numbers[tag] = data[at] & 0xff;
            if (tag < numbers.length && size == 2) numbers[tag] = UdpDatagrams.uint16(data, at);
            if (tag < numbers.length && size == 4) numbers[tag] = Bytes.int32(data, at, true);
            at += size;
        }
        return -1;
    }

    private RadiotapPrefix reception(Sensor sensor) {
        int channel = numbers[CHANNEL];
        // Prism cards count the four rates of 802.11b in 100 kbit/s.
        int rate = switch (numbers[RATE]) {
            case 10, 20, 55, 110 -> numbers[RATE] / 5;
            default -> numbers[RATE];
        };
        return new RadiotapPrefix(
                numbers[TIMER] == 0 ? 0 : timerUs(sensor, numbers[TIMER]),
                rate,
                Channels.isFrequency(channel) ? channel : Channels.mhzOf(channel),
                (byte) numbers[SIGNAL],
                (byte) numbers[NOISE],
                numbers[FCS_ERROR] != 0);
    }

    private long timerUs(Sensor sensor, int stamp) {
        long lastUs = timersUs.getOrDefault(sensor, Integer.toUnsignedLong(stamp));
        int stepUs = stamp - (int) lastUs;
        long nowUs = lastUs + stepUs > 0 ? lastUs + stepUs : Integer.toUnsignedLong(stamp);
        timersUs.put(sensor, nowUs);
        return nowUs;
    }
}

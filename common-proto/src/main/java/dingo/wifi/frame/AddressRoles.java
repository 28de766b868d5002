package dingo.wifi.frame;

/**
 * Which address of a header is a client and which an access point; {@link MacAddress#NONE} where it does not tell.
 * Probes show no client, since a scanning device visits every channel under addresses that it makes up.
 */
public final class AddressRoles {
    private static final int PROBE_REQUEST = 4;
    private static final int PROBE_RESPONSE = 5;

    private AddressRoles() {}

    /** The BSSID of a management frame, a PS-Poll, or data to or from the distribution system. */
    public static long accessPoint(MacHeader header) {
        if (isManagement(header, PROBE_REQUEST)) return MacAddress.NONE;
        if (header.type() == MacHeader.DATA && header.toDs() == header.fromDs()) return MacAddress.NONE;
        return stationOrNone(header.bssid());
    }

    /** The one station that sends this frame to its access point, or is sent it from there. */
    public static long client(MacHeader header) {
        long accessPoint = accessPoint(header);
        if (accessPoint == MacAddress.NONE || isManagement(header, PROBE_RESPONSE)) return MacAddress.NONE;
        long from = header.transmitter();
        long to = header.receiver();
        if ((from == accessPoint) == (to == accessPoint)) return MacAddress.NONE;
        return stationOrNone(from == accessPoint ? to : from);
    }

    /** Whether the frame has one of the two QoS priorities of voice. */
    public static boolean isVoice(MacHeader header) {
        int tid = header.tid();
        return tid == 6 || tid == 7;
    }

    private static boolean isManagement(MacHeader header, int subtype) {
        return header.type() == MacHeader.MANAGEMENT && header.subtype() == subtype;
    }

    private static long stationOrNone(long address) {
        return MacAddress.isStation(address) ? address : MacAddress.NONE;
    }
}

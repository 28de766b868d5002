package dingo.sniffer.decode;

import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.radioheader.LinkTypes;

/** How many bytes of each frame are captured. Of most, a remote monitor sends only the radio and MAC headers. */
public final class SnapLength {
    /** Room for the radiotap header of an 802.11n radio with three antennas, and all of an AVS header. */
    private static final int USUAL_HEADER_BYTES = 64;

    private static final int PRISM_HEADER_BYTES = 144;
    /** A longer radio header is taken for damage. */
    private static final int MAX_HEADER_BYTES = 1024;
    /** Radiotap headers vary from frame to frame, and each change of length costs a restart of tcpdump. */
    private static final int STEP_BYTES = 32;

    /** Holds the longest beacons in use, and leaves each slot of the kernel's capture buffer within 2 KiB. */
    public static final int WHOLE_BYTES = 1920;

    public static final int USUAL_BYTES = USUAL_HEADER_BYTES + MacHeader.MAX_BYTES;

    private SnapLength() {}

    /** The link type is given by the name that tcpdump prints. */
    public static int fitting(String linkType, int presentBytes) {
        return switch (linkType) {
            case "IEEE802_11" -> MacHeader.MAX_BYTES;
            case "PRISM_HEADER" -> PRISM_HEADER_BYTES + MacHeader.MAX_BYTES;
            default -> Math.max(presentBytes, USUAL_BYTES);
        };
    }

    /** The length that this record calls for, or 0 if its headers are whole or no length would help. */
    public static int neededFor(int linkType, byte[] data, int captured, int original) {
        if (captured >= original || captured < 4) return 0;
        if (linkType != LinkTypes.RADIOTAP && linkType != LinkTypes.PPI) return 0;
        int header = Bytes.uint16(data, 2);
        if (data[0] != 0 || header > Math.min(MAX_HEADER_BYTES, original)) return 0;
        if (header + 2 <= captured && header + MacHeader.fullSize(data[header], data[header + 1]) <= captured) return 0;
        return (header + STEP_BYTES - 1) / STEP_BYTES * STEP_BYTES + MacHeader.MAX_BYTES;
    }
}

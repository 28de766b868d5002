package dingo.wifi.radioheader;

/** The link types, as pcap and pcapng number them, that carry 802.11 frames. */
public final class LinkTypes {
    public static final int BARE = 105;
    public static final int PRISM = 119;
    public static final int RADIOTAP = 127;
    public static final int AVS = 163;
    public static final int PPI = 192;

    private LinkTypes() {}

    /** Names any link type for a message, with words for those that people capture by mistake. */
    public static String describe(int linkType) {
        String number = "link type " + linkType;
        return switch (linkType) {
            case 0, 108 -> "loopback (" + number + ")";
            case 1 -> "Ethernet (" + number + ")";
            case 12, 101, 228, 229 -> "raw IP (" + number + ")";
            case 113, 276 -> "Linux cooked capture (" + number + ")";
            default -> number;
        };
    }
}

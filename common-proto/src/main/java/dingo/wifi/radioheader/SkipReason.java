package dingo.wifi.radioheader;

/** Why a captured record gave no frame. */
public enum SkipReason {
    NOT_802_11("not 802.11"),
    BAD_RADIO_HEADER("bad radio header"),
    NO_MAC_FRAME("no MAC frame");

    private final String words;

    SkipReason(String words) {
        this.words = words;
    }

    /** The reason as a summary shows it. */
    public String words() {
        return words;
    }
}

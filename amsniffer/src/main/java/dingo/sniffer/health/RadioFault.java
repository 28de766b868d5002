package dingo.sniffer.health;

import java.util.Locale;

/** What can be wrong with a radio. Its word is the state that the controller sees. */
public enum RadioFault {
    /** One channel is disabled or refused. The others go on. */
    CHANNEL_REFUSED,
    /** The radio hears a network's block ACKs, but cannot decode its data. It goes on. */
    DATA_UNHEARD,
    /** A managed interface, NetworkManager or wpa_supplicant holds the radio. */
    BUSY,
    RFKILL,
    NO_PERMISSION,
    /** libpcap, iw, tcpdump or the like is not installed. */
    MISSING_SOFTWARE,
    ABSENT,
    /** The interface is no Wi-Fi radio, or cannot monitor. */
    UNSUPPORTED,
    /** A remote monitor does not answer, or turns the login down. */
    UNREACHABLE,
    TUNE_HANGS,
    /** Tuning reports success, but the frames come from another channel. */
    WRONG_CHANNEL,
    /** The radio hears nothing, while its neighbours do. */
    DEAF,
    /** Anything else. */
    FAILED;

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

package dingo.controller.diagnosis;

import java.util.Map;

/** What is known of the built-in kinds of finding. An operator's own kinds are plain findings. */
final class FindingKinds {
    static final String FLOOD = "deauth-flood";

    private static final Map<String, String> REMEDIES = Map.of(
            "association-trouble",
            "The client cannot stay associated. Check the access point's client limit and load, and the client's roaming settings.",
            "authentication-trouble",
            "The client keeps failing to authenticate. Check its password or certificate, and any list of allowed addresses.",
            FLOOD,
            "Someone is forcing clients off. Turn on protected management frames (802.11w), and search near the radios named.",
            "spoofing",
            "A second device sends under an address of this network. Look for a rogue access point or client near the radios named.");

    private FindingKinds() {}

    static Description describe(Symptom symptom) {
        String kind = symptom.kind();
        return switch (kind) {
            case "interference" -> AirDescriptions.interference(symptom);
            case "congestion" -> AirDescriptions.congestion(symptom);
            case "poor-link" -> AirDescriptions.poorLink(symptom);
            default ->
                new Description(
                        "The rule '" + kind + "' holds.",
                        REMEDIES.getOrDefault(kind, "See the rule '" + kind + "' in the configuration."),
                        symptom.frames());
        };
    }

    static boolean isAlert(String kind) {
        return kind.equals(FLOOD) || kind.equals("spoofing");
    }

    /** The channel's troubles are one finding for a BSS, whichever of its clients shows them. */
    static boolean isOfWholeBss(String kind) {
        return isAlert(kind) || isOfChannel(kind);
    }

    static boolean isOfChannel(String kind) {
        return kind.equals("interference") || kind.equals("congestion");
    }

    /** Whether a finding of this kind accounts for a channel that is full. */
    static boolean fillsChannel(String kind) {
        return isOfChannel(kind) || kind.endsWith("-flood");
    }

    /** A flood fills the channel, forges frames and makes clients join again. Those are symptoms, not findings. */
    static boolean followsFromFlood(String kind) {
        return kind.equals("spoofing")
                || kind.equals("congestion")
                || kind.equals("interference")
                || kind.equals("association-trouble")
                || kind.equals("authentication-trouble");
    }
}

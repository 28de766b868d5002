package dingo.controller.diagnosis;

import dingo.proto.metrics.Metric;
import java.util.function.Predicate;

/** What is known of the built-in kinds of finding. An operator's own kinds are plain findings. */
final class FindingKinds {
    static final String FLOOD = "deauth-flood";

    static final String AUTH_FLOOD = "auth-flood";

    private FindingKinds() {}

    static Description describe(Symptom symptom) {
        String kind = symptom.kind();
        return switch (kind) {
            case "interference" -> AirDescriptions.interference(symptom);
            case "congestion" -> AirDescriptions.congestion(symptom);
            case "poor-link" -> AirDescriptions.poorLink(symptom);
            case "association-trouble", "authentication-trouble", "roaming-trouble" ->
                JoinDescriptions.describe(symptom);
            case FLOOD -> new AlertDescriptions(symptom).deauthFlood();
            case AUTH_FLOOD -> new AlertDescriptions(symptom).authFlood();
            case "beacon-flood" -> new AlertDescriptions(symptom).beaconFlood();
            case "spoofing" -> new AlertDescriptions(symptom).spoofing();
            default ->
                new Description(
                        "The rule '" + kind + "' holds.",
                        "See the rule '" + kind + "' in the configuration.",
                        symptom.frames());
        };
    }

    static boolean isAlert(String kind) {
        return kind.equals(FLOOD) || kind.equals(AUTH_FLOOD) || kind.equals("beacon-flood") || kind.equals("spoofing");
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

    static boolean isOfJoins(String kind) {
        return kind.equals("association-trouble")
                || kind.equals("authentication-trouble")
                || kind.equals("roaming-trouble");
    }

    /**
     * Whether one kind is only a symptom of another. A flood fills the channel and makes joins fail, and deauthentications
     * are forged; but they make no access point refuse a client.
     */
    static boolean followsFrom(String cause, String kind, Predicate<Metric> counted) {
        boolean refusal = counted.test(Metric.REFUSED_ASSOCIATIONS) || counted.test(Metric.REFUSED_AUTHENTICATIONS);
        return switch (cause) {
            case FLOOD ->
                isOfChannel(kind)
                        || (isOfJoins(kind) && !refusal)
                        || (kind.equals("spoofing") && !counted.test(Metric.FORGED_BEACONS));
            case AUTH_FLOOD -> isOfChannel(kind) || isOfJoins(kind);
            default -> false;
        };
    }
}

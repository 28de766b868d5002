package dingo.controller.diagnosis;

import dingo.controller.joins.Join;
import dingo.controller.joins.JoinTrouble;
import dingo.controller.joins.JoinWords;
import dingo.proto.metrics.Metric;
import dingo.runtime.core.Micros;
import java.util.Locale;
import java.util.stream.Collectors;

/** The words for a client that cannot join, or cannot settle. */
final class JoinDescriptions {
    private static final String JOIN_FRAMES = "(wlan.fc.type_subtype in {0..3, 10..12} || eapol)";

    private JoinDescriptions() {}

    static Description describe(Symptom symptom) {
        JoinTrouble trouble = symptom.trouble();
        String filter = symptom.frames() + " && " + JOIN_FRAMES;
        if (trouble == null) return uncoded(symptom, filter);
        if (trouble.metric() == Metric.ROAMS) return roaming(trouble);
        // The last attempt may still be under way, while an earlier one has ended with its reason.
        Join told = trouble.joins().stream()
                .filter(join -> join.code() != 0)
                .reduce((earlier, later) -> later)
                .orElse(trouble.last());
        String failure = JoinWords.failure(told, trouble.count() == 1 ? "" : " " + trouble.count() + " times");
        return new Description(
                failure.substring(0, 1).toUpperCase(Locale.ROOT) + failure.substring(1) + ".",
                JoinWords.remedy(told),
                filter);
    }

    private static Description roaming(JoinTrouble trouble) {
        String accessPoints =
                trouble.joins().stream().map(Join::bssid).distinct().sorted().collect(Collectors.joining(", "));
        long seconds = (trouble.last().endUs() - trouble.startUs()) / Micros.SECOND;
        return new Description(
                "The client changed access point " + (trouble.joins().size() - 1) + " times in " + seconds
                        + " s, back and forth among " + accessPoints + ".",
                "Make one access point clearly the best there, by its power or place, and check band steering and the client's roaming settings.",
                "wlan.addr == " + trouble.last().client() + " && " + JOIN_FRAMES);
    }

    /** For a rule that counts frames, where no status or reason names a cause. */
    private static Description uncoded(Symptom symptom, String filter) {
        String explanation = symptom.has(Metric.FAILED_HANDSHAKES)
                ? "The client's key handshake seems to fail, by the sizes of its frames."
                : symptom.has(Metric.JOIN_ANSWERS)
                        ? "The client keeps trying to join, and sends next to no data. No frame that was read gives a cause."
                        : "The rule '" + symptom.kind() + "' holds.";
        return new Description(
                explanation,
                "Check that the two are in range of each other, the client's password, and the access point's log.",
                filter);
    }
}

package dingo.controller.diagnosis;

import dingo.controller.joins.Join;
import dingo.controller.joins.JoinHistory;
import dingo.controller.trace.TraceClock;
import dingo.proto.metrics.Metric;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Joins the findings of a capture into one for each trouble, from its first sign to its last. */
final class TraceFindings implements DiagnosisListener {
    static final int MAX_FINDINGS = 10_000;

    private static final int FORGIVEN_FAILURES = 2;

    /** Attacks, then what touches a whole channel, then one client's troubles; and of each, the longest first. */
    private static final Comparator<Finding> MOST_SERIOUS_FIRST = Comparator.comparing(Finding::alert)
            .thenComparing(finding -> FindingKinds.isOfChannel(finding.kind()))
            .thenComparingLong(finding -> finding.endUs() - finding.startUs())
            .reversed();

    private final Map<List<String>, Finding> findings = new LinkedHashMap<>();
    private boolean overflowed;

    @Override
    public void found(Finding finding) {
        List<String> trouble = trouble(finding);
        if (findings.size() < MAX_FINDINGS || findings.containsKey(trouble)) {
            findings.merge(
                    trouble,
                    finding.ended(),
                    (earlier, later) -> later.endUs() < earlier.endUs() ? earlier : later.continuing(earlier));
        } else {
            overflowed = true;
        }
    }

    boolean overflowed() {
        return overflowed;
    }

    /** The findings that are no symptom of another, with the capture's own stamps, the most serious first. */
    List<Finding> causes(TraceClock clock, JoinHistory joins) {
        return findings.values().stream()
                .filter(finding -> !isSymptom(finding))
                .flatMap(finding -> inHindsight(finding, joins).stream())
                .map(finding -> {
                    long oneUs = clock.stampUs(finding.startUs());
                    long otherUs = clock.stampUs(finding.endUs());
                    return finding.spanning(finding.id(), Math.min(oneUs, otherUs), Math.max(oneUs, otherUs), false);
                })
                .sorted(MOST_SERIOUS_FIRST)
                .toList();
    }

    /** A channel's trouble is the same one when it comes back, whichever BSS it then touches most. */
    private static List<String> trouble(Finding finding) {
        String kind = finding.kind();
        if (FindingKinds.isOfChannel(kind)) {
            return List.of(
                    kind, Integer.toString(finding.mhz()), finding.radios().get(0));
        }
        return List.of(kind, finding.bssid(), FindingKinds.isOfWholeBss(kind) ? "" : finding.client());
    }

    /** With the whole capture known, what falls between two bursts of a flood can be put down to it too. */
    private boolean isSymptom(Finding finding) {
        return Stream.of(FindingKinds.FLOOD, FindingKinds.AUTH_FLOOD)
                .flatMap(kind -> Stream.ofNullable(findings.get(List.of(kind, finding.bssid(), ""))))
                .anyMatch(flood ->
                        FindingKinds.followsFrom(flood.kind(), finding.kind(), metric -> counts(finding, metric))
                                && finding.startUs() >= flood.startUs()
                                && finding.endUs() <= flood.endUs());
    }

    /** Failed joins end with the last of them, and a failure or two is no trouble if the client got in later. */
    private static Optional<Finding> inHindsight(Finding finding, JoinHistory joins) {
        if (!FindingKinds.isOfJoins(finding.kind()) || counts(finding, Metric.ROAMS)) return Optional.of(finding);
        List<Join> failures = joins.of(finding.zone(), finding.client()).stream()
                .filter(join -> join.outcome().isFailure() && join.bssid().equals(finding.bssid()))
                .toList();
        if (failures.isEmpty() || counts(finding, Metric.JOIN_ANSWERS)) return Optional.of(finding);
        boolean overcome = joins.failures(finding.zone(), finding.bssid(), finding.client())
                .isEmpty();
        if (overcome && failures.size() <= FORGIVEN_FAILURES) return Optional.empty();
        long endUs = Math.min(finding.endUs(), failures.get(failures.size() - 1).endUs());
        return Optional.of(finding.spanning(finding.id(), finding.startUs(), endUs, false));
    }

    private static boolean counts(Finding finding, Metric metric) {
        return finding.criteria().stream()
                .anyMatch(criterion -> criterion.metric().equals(metric.word()));
    }
}

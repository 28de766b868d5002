package dingo.controller.diagnosis;

import dingo.controller.trace.TraceClock;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Joins the findings of a capture into one for each trouble, from its first sign to its last. */
final class TraceFindings implements DiagnosisListener {
    static final int MAX_FINDINGS = 10_000;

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
    List<Finding> causes(TraceClock clock) {
        return findings.values().stream()
                .filter(finding -> !isSymptom(finding))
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
        Finding flood = findings.get(List.of(FindingKinds.FLOOD, finding.bssid(), ""));
        return flood != null
                && FindingKinds.followsFromFlood(finding.kind())
                && finding.startUs() >= flood.startUs()
                && finding.endUs() <= flood.endUs();
    }
}

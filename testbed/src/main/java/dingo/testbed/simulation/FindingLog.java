package dingo.testbed.simulation;

import dingo.controller.diagnosis.DiagnosisSettings;
import dingo.controller.diagnosis.Finding;
import dingo.testbed.air.InjectedFault;
import dingo.wifi.frame.MacAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** The findings of one deployment's controller, each in its latest state, to be held against the air's truth. */
public final class FindingLog {
    /** {@code confirmedUs} are the true times at which its rule held, the first being when it was raised. */
    public record Entry(Finding finding, List<Long> confirmedUs) {
        public long raisedUs() {
            return confirmedUs.get(0);
        }

        /** The first time that it was confirmed during the fault, or so soon after that it can be about it. */
        public OptionalLong confirmedDuring(InjectedFault fault) {
            return confirmedUs.stream()
                    .mapToLong(Long::longValue)
                    .filter(atUs -> atUs > fault.fromUs() && atUs <= fault.untilUs() + LAG_US)
                    .findFirst();
        }

        public boolean isOfBss(InjectedFault fault) {
            String bssid = MacAddress.format(fault.bssid());
            return finding.bssid().equals(bssid) || finding.otherBssids().contains(bssid);
        }

        /** Whether it gives the fault's cause, its BSS, and its client if it has one. */
        public boolean names(InjectedFault fault) {
            return finding.kind().equals(kindFor(fault.kind()))
                    && isOfBss(fault)
                    && (fault.client() == MacAddress.NONE
                            || finding.client().equals(MacAddress.format(fault.client())));
        }

        /** Whether the two tell of one trouble at about one time. */
        public boolean agreesWith(Entry other) {
            return finding.kind().equals(other.finding.kind())
                    && finding.bssid().equals(other.finding.bssid())
                    && finding.startUs() <= other.finding.endUs() + LAG_US
                    && other.finding.startUs() <= finding.endUs() + LAG_US;
        }
    }

    /** A frame waits up to a period for its report, and the report up to a period for the diagnosis. */
    private static final long LAG_US = 2 * DiagnosisSettings.DEFAULT.periodUs();

    private final Map<String, Entry> entries = new LinkedHashMap<>();

    private FindingLog() {}

    public static FindingLog of(Deployment deployment) {
        var findingLog = new FindingLog();
        deployment.controller().diagnosis().addListener(finding -> {
            Entry before = findingLog.entries.get(finding.id());
            List<Long> times = before == null ? new ArrayList<>() : before.confirmedUs();
            if (finding.ongoing()) times.add(deployment.air.nowUs());
            findingLog.entries.put(finding.id(), new Entry(finding, times));
        });
        return findingLog;
    }

    public static String kindFor(InjectedFault.Kind cause) {
        return switch (cause) {
            case NOISE -> "interference";
            case LOAD -> "congestion";
            case FAR_CLIENT -> "poor-link";
            case REFUSAL -> "association-trouble";
            case WRONG_KEY -> "authentication-trouble";
            case FLOOD -> "deauth-flood";
            case SPOOFER -> "spoofing";
        };
    }

    public List<Entry> entries() {
        return List.copyOf(entries.values());
    }

    /** From the fault's start until a finding names it; empty if none did. */
    public OptionalLong delayUs(InjectedFault fault) {
        return entries.values().stream()
                .filter(entry -> entry.names(fault))
                .flatMapToLong(entry -> entry.confirmedDuring(fault).stream())
                .map(atUs -> atUs - fault.fromUs())
                .min();
    }

    public boolean found(InjectedFault fault) {
        return delayUs(fault).isPresent();
    }
}

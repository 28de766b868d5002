package dingo.controller.diagnosis;

import dingo.proto.control.ControlMessage;
import dingo.runtime.core.Micros;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules, and how often and how much is measured. Immutable. */
public final class DiagnosisSettings {
    private static final List<String> THRESHOLDS = List.of(
            "throughput=50",
            "overhead=100",
            "airtime=60",
            "loss=5",
            "joins=8",
            "unexplained=30",
            "signal=-72",
            "rate=10",
            "retries=50",
            "share=45",
            "deauths=10",
            "jumps=5",
            "roams=5",
            "addresses=40");

    /** For one client, the first rule that holds gives the finding. */
    private static final List<String> RULES = List.of(
            "tier2: min-throughput < $throughput",
            "tier2: max-overhead > $overhead",
            "tier2: airtime > $airtime",
            "tier2: joins >= $joins",
            "tier2: failed-joins >= 1",
            "tier2: min-rate < $rate",
            "tier2: slow-clients >= 1",
            "tier2: retrying-clients >= 1",
            "tier3: min-rate < $rate",
            "tier3: slow-clients >= 1",
            "tier3: airtime > $airtime",
            "tier3: loss > $loss",
            "tier3: overhead > $overhead",
            "tier3: joins >= $joins",
            "deauth-flood: suspect-deauths >= $deauths",
            "auth-flood: suspect-clients >= $addresses",
            "beacon-flood: suspect-networks >= $addresses",
            "spoofing: forged-beacons >= $jumps",
            "spoofing: sequence-jumps >= $jumps",
            "interference: airtime > $airtime and noise-airtime > $unexplained and traffic-share < 60 for 2",
            "authentication-trouble: failed-handshakes >= 1",
            "authentication-trouble: refused-authentications >= 1",
            "association-trouble: refused-associations >= 1",
            "association-trouble: dropped-associations >= 3",
            "roaming-trouble: roams >= $roams",
            "association-trouble: associations >= $joins and overhead > $overhead and join-answers >= 4",
            "authentication-trouble: authentications >= $joins and overhead > $overhead and join-answers >= 4",
            "congestion: airtime > $airtime and traffic-share >= 60 and largest-share < $share for 2",
            "congestion: airtime > $airtime and traffic-share >= 60 and largest-share < $share and retries > $retries and signal >= $signal for 2",
            "interference: airtime > $airtime and unexplained-airtime > $unexplained and retries > $retries and loss > $loss and signal >= $signal for 2",
            "interference: retrying-clients >= 3 and retries > $retries and loss > $loss and signal >= $signal for 2",
            "poor-link: signal < $signal and stream-rate < $rate and ap-signal > -70 for 2",
            "poor-link: retries > $retries and loss > $loss and data-frames >= 100",
            "poor-link: retries > $retries and loss > $loss for 2",
            "congestion: airtime > $airtime and traffic-share >= 60 and throughput < $throughput and retries > 25 and loss > $loss and signal >= $signal for 2");

    private static final Pattern THRESHOLD = Pattern.compile("([a-z-]+)\\s*=\\s*(-?\\d{1,9}(?:\\.\\d+)?)%?");

    public static final DiagnosisSettings DEFAULT = of(Duration.ofSeconds(5), List.of(), List.of());

    final List<Rule> rules;

    private final Duration period;
    private final Map<String, Double> thresholds;
    private final boolean everything;

    private DiagnosisSettings(Duration period, Map<String, Double> thresholds, List<Rule> rules, boolean everything) {
        this.period = period;
        this.thresholds = thresholds;
        this.rules = rules;
        this.everything = everything;
    }

    /**
     * Throws {@link IllegalArgumentException} with a message for the operator.
     *
     * @param ownThresholds each {@code NAME=NUMBER}
     * @param ownRules these replace the built-in rules of the same outcome; {@code OUTCOME: off} only removes them
     */
    public static DiagnosisSettings of(Duration period, List<String> ownThresholds, List<String> ownRules) {
        if (period.toMillis() < 1000 || period.toHours() >= 1) {
            throw new IllegalArgumentException("--metric-period must be 1s to 59m");
        }
        var thresholds = new LinkedHashMap<String, Double>();
        for (String text :
                Stream.concat(THRESHOLDS.stream(), ownThresholds.stream()).toList()) {
            Matcher parts = THRESHOLD.matcher(text.strip().toLowerCase(Locale.ROOT));
            if (!parts.matches()
                    || (thresholds.size() == THRESHOLDS.size() && !thresholds.containsKey(parts.group(1)))) {
                throw new IllegalArgumentException(
                        "--threshold '" + text + "' is wrong; write it as one of " + String.join(", ", THRESHOLDS));
            }
            thresholds.put(parts.group(1), Double.valueOf(parts.group(2)));
        }
        Set<String> replaced = ownRules.stream().map(DiagnosisSettings::outcome).collect(Collectors.toSet());
        List<Rule> rules = Stream.concat(
                        RULES.stream().filter(rule -> !replaced.contains(outcome(rule))), ownRules.stream())
                .filter(rule -> !rule.matches("(?i)[^:]+:\\s*off\\s*"))
                .map(rule -> Rule.parse(rule, thresholds))
                .toList();
        return new DiagnosisSettings(period, thresholds, rules, false);
    }

    /** Collects every metric of every client from every radio all the time, as a capture file allows. */
    public DiagnosisSettings collectingEverything() {
        return new DiagnosisSettings(period, thresholds, rules, true);
    }

    /** The built-in thresholds and rules, a line each, as a configuration file would give them. */
    public static List<String> builtIn() {
        return Stream.concat(Stream.of(String.join(" ", THRESHOLDS), ""), RULES.stream())
                .toList();
    }

    public long periodUs() {
        return Micros.of(period);
    }

    boolean collectsEverything() {
        return everything;
    }

    ControlMessage.Watch watch(Map<String, Integer> tiers, boolean headers) {
        return new ControlMessage.Watch(
                (int) period.toMillis(),
                threshold("throughput"),
                threshold("overhead"),
                threshold("joins"),
                everything,
                headers,
                tiers,
                threshold("rate"),
                threshold("retries"));
    }

    private long threshold(String name) {
        return Math.round(Objects.requireNonNull(thresholds.get(name)));
    }

    private static String outcome(String rule) {
        return rule.replaceFirst("(?s):.*", "").strip().toLowerCase(Locale.ROOT);
    }
}

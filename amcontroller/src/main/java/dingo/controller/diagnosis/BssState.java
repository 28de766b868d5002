package dingo.controller.diagnosis;

import dingo.controller.joins.JoinTrouble;
import dingo.controller.networks.BssObservers;
import dingo.controller.networks.BssView;
import dingo.proto.control.ControlMessage;
import dingo.proto.metrics.Metric;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** One BSS through time: its tier, the rules that have been holding, and its open findings. */
final class BssState {
    /** A tier drops after this many periods with no trigger. */
    private static final int CALM_PERIODS = 2;
    /** A finding ends after this many periods without its rule; an attacker, or a client that was turned away, pauses for longer. */
    private static final int LINGER_PERIODS = 3;

    static final int LONG_LINGER_PERIODS = 6;
    private static final int RADIOS_NAMED = 5;

    private record Subject(String kind, String client) {}

    private record Run(int periods, long sinceUs) {}

    final String zone;
    final String bssid;
    final BssObservers observers;
    int tier = 1;
    long heardUs;
    BssView latest;

    private final DiagnosisSettings settings;
    private final Map<Subject, Finding> open = new LinkedHashMap<>();
    private Map<Subject, Run> runs = Map.of();
    private int calm;
    private BssEvents events = BssEvents.NONE;

    BssState(String zone, String bssid, DiagnosisSettings settings, BssView first) {
        this.zone = zone;
        this.bssid = bssid;
        this.settings = settings;
        latest = first;
        observers = new BssObservers(settings.periodUs());
    }

    Collection<Finding> findings() {
        return open.values();
    }

    /** The radios to ask for more: the best, and from tier 3 a second, if possible one that saw a trigger itself. */
    List<String> radiosToAsk() {
        List<String> ranked = observers.radios();
        Stream<String> alarmed = latest.reports.stream()
                .filter(report ->
                        settings.rules.stream().anyMatch(rule -> rule.raisesTo() > 0 && rule.holds(report.values())))
                .map(BssView.Report::radio);
        return Stream.of(ranked.stream().limit(1), alarmed, ranked.stream())
                .flatMap(radios -> radios)
                .distinct()
                .limit(tier == 3 || hasAlert() ? 2 : 1)
                .toList();
    }

    /** A channel that one poor link fills is that link's symptom. */
    private boolean isFilledByPoorLink(BssView view) {
        return settings.rules.stream()
                .filter(rule -> rule.outcome().equals("poor-link"))
                .flatMap(rule -> matches(rule, view).values().stream())
                .anyMatch(values -> 2 * values.getOrDefault(Metric.CLIENT_AIRTIME, 0.0)
                        > values.getOrDefault(Metric.AIRTIME, Double.NaN));
    }

    boolean hasAlert() {
        return open.values().stream().anyMatch(Finding::alert);
    }

    void observe(BssView view, BssEvents heard, long nowUs, DiagnosisListener diagnosisListener) {
        heard.addTo(view);
        events = heard;
        latest = view;
        heardUs = nowUs;
        observers.update(view, nowUs);
        diagnosisListener.measured(
                new MetricSample(nowUs, zone, bssid, "", view.mhz, view.tier, BssView.byWord(view.values)));
        view.clients.forEach((client, values) -> diagnosisListener.measured(
                new MetricSample(nowUs, zone, bssid, client, view.mhz, view.tier, BssView.byWord(values))));
        moveTier(view);
    }

    /** Applies the rules to what was last observed. */
    void examine(SharedChannels channels, long nowUs, DiagnosisListener diagnosisListener) {
        BssView view = latest;
        var held = new HashMap<Subject, Run>();
        var explained = new HashSet<String>();
        for (Rule rule : settings.rules) {
            if (rule.raisesTo() > 0 || isSymptom(rule)) continue;
            if (rule.outcome().equals("congestion") && isFilledByPoorLink(view)) continue;
            matches(rule, view).forEach((client, values) -> {
                var subject = new Subject(rule.outcome(), FindingKinds.isOfWholeBss(rule.outcome()) ? "" : client);
                if ((!client.isEmpty() && !explained.add(client)) || held.containsKey(subject)) return;
                Run before = runs.getOrDefault(subject, new Run(0, nowUs - settings.periodUs()));
                held.put(subject, new Run(before.periods() + 1, before.sinceUs()));
                boolean due = before.periods() + 1 >= rule.periods() && mayRaise(rule, channels);
                if (due || open.containsKey(subject)) {
                    record(
                            subject,
                            finding(rule, client, values, before.sinceUs(), nowUs, channels),
                            diagnosisListener);
                }
            });
        }
        // A period that could not show a trouble does not break its run.
        if (view.isEnough() || !held.isEmpty()) runs = held;
    }

    private boolean isSymptom(Rule rule) {
        return open.keySet().stream()
                .anyMatch(cause -> FindingKinds.followsFrom(cause.kind(), rule.outcome(), rule::counts));
    }

    /** A full or noisy channel makes every link on it retry. */
    private boolean mayRaise(Rule rule, SharedChannels channels) {
        String kind = rule.outcome();
        boolean ofChannel = FindingKinds.isOfChannel(kind);
        if (!ofChannel && !(kind.equals("poor-link") && rule.counts(Metric.RETRIES))) return true;
        return !(ofChannel && latest.isDeviceToDevice()) && !hasChannelFinding() && !channels.covers(this, kind);
    }

    boolean hasChannelFinding() {
        return open.keySet().stream().anyMatch(subject -> FindingKinds.fillsChannel(subject.kind()));
    }

    /** The kinds of trouble that its channel has, or is suspected of. */
    Stream<String> channelTroubles() {
        boolean suspects = latest.isEnough() && !latest.isDeviceToDevice();
        return Stream.concat(open.keySet().stream(), suspects ? runs.keySet().stream() : Stream.empty())
                .map(Subject::kind)
                .filter(FindingKinds::fillsChannel);
    }

    /** Ends what has not been seen for a while. */
    void age(long nowUs, DiagnosisListener diagnosisListener) {
        observers.age(nowUs);
        open.values().removeIf(finding -> {
            int periods =
                    finding.alert() || FindingKinds.isOfJoins(finding.kind()) ? LONG_LINGER_PERIODS : LINGER_PERIODS;
            boolean over = nowUs - finding.endUs() >= periods * settings.periodUs();
            if (over) diagnosisListener.found(finding.ended());
            return over;
        });
        if (nowUs - heardUs >= LINGER_PERIODS * settings.periodUs()) {
            tier = 1;
            runs = Map.of();
        }
    }

    private void record(Subject subject, Finding finding, DiagnosisListener diagnosisListener) {
        diagnosisListener.found(open.merge(subject, finding, (earlier, now) -> now.continuing(earlier)));
    }

    private Finding finding(
            Rule rule, String client, Map<Metric, Double> values, long sinceUs, long nowUs, SharedChannels channels) {
        String kind = rule.outcome();
        ControlMessage.Attack attack = events.attack(rule).orElse(null);
        JoinTrouble trouble = events.trouble(rule, client).orElse(null);
        String named = !kind.equals(FindingKinds.FLOOD) ? client : attack == null ? latest.target() : attack.target();
        Metric counted = rule.counts(Metric.SUSPECT_DEAUTHS)
                ? Metric.DEAUTHS
                : rule.conditions().get(0).metric();
        Stream<String> reporting = latest.reports.stream()
                .filter(report ->
                        !FindingKinds.isAlert(kind) || report.network().values().containsKey(counted.word()))
                .map(BssView.Report::radio);
        List<String> radios = Stream.concat(events.radios(rule, client), reporting)
                .distinct()
                .limit(RADIOS_NAMED)
                .toList();
        String id = UUID.nameUUIDFromBytes(String.join("\n", zone, bssid, kind, client, Long.toString(sinceUs))
                        .getBytes(StandardCharsets.UTF_8))
                .toString();
        Description description =
                FindingKinds.describe(new Symptom(kind, bssid, named, latest.mhz, values, attack, trouble));
        return new Finding(
                id,
                kind,
                FindingKinds.isAlert(kind),
                zone,
                bssid,
                named,
                latest.mhz,
                trouble == null ? sinceUs : Math.min(trouble.startUs(), nowUs),
                nowUs,
                true,
                BssView.byWord(values),
                radios,
                description.remedy(),
                description.explanation(),
                rule.criteria(values),
                description.filter(),
                FindingKinds.isOfChannel(kind) ? channels.touchedWith(this) : List.of());
    }

    private void moveTier(BssView view) {
        int wanted = 1;
        for (int next = 2; next <= 3 && wanted == next - 1; next++) {
            int sought = next;
            if (settings.rules.stream()
                    .anyMatch(rule ->
                            rule.raisesTo() == sought && !matches(rule, view).isEmpty())) {
                wanted = next;
            }
        }
        // A glimpse of a join cannot be judged, and earns the listening that can.
        if (!view.isEnough() && view.values.containsKey(Metric.JOINS)) wanted = Math.max(wanted, 2);
        if (wanted >= tier) {
            tier = wanted;
            calm = 0;
        } else if (view.isEnough() && ++calm >= CALM_PERIODS) {
            tier = wanted;
            calm = 0;
        }
    }

    /** The metrics for which a rule holds, by client, or under the empty name for the BSS. */
    private static Map<String, Map<Metric, Double>> matches(Rule rule, BssView view) {
        if (!rule.isOfClient()) return rule.holds(view.values) ? Map.of("", view.values) : Map.of();
        var matches = new LinkedHashMap<String, Map<Metric, Double>>();
        view.clients.forEach((client, own) -> {
            Map<Metric, Double> values = view.with(own);
            if (rule.holds(values)) matches.put(client, values);
        });
        return matches;
    }
}

package dingo.controller.diagnosis;

import dingo.controller.joins.JoinHistory;
import dingo.controller.networks.BssView;
import dingo.proto.control.ControlMessage;
import dingo.proto.events.AttackKind;
import dingo.proto.events.EnumWords;
import dingo.proto.events.JoinOutcome;
import dingo.proto.metrics.Metric;
import dingo.runtime.core.Micros;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers the radios' joins and signs of attack, and sorts them by BSS once a period. */
final class EventCollector {
    private static final int MAX_EVENTS_A_REPORT = 128;
    private static final int MAX_REPORTS = 8192;
    /** Stamps within so many periods of the controller's time are believed. */
    private static final int BELIEVED_PERIODS = 3;

    private record Report(
            String radio, String zone, List<ControlMessage.Join> joins, List<ControlMessage.Attack> attacks) {}

    private record Channel(String zone, int mhz) {}

    private record BeaconFlood(String bssid, long heardUs) {}

    final JoinHistory joins = new JoinHistory();

    private final long periodUs;
    private final List<Report> reports = new ArrayList<>();
    private final Set<String> releasedRadios = new HashSet<>();
    /** A flood's addresses may change with every beacon, and it stays one finding under the first that was named. */
    private final Map<Channel, BeaconFlood> beaconFloods = new HashMap<>();

    EventCollector(long periodUs) {
        this.periodUs = periodUs;
    }

    /** Takes a report's events, which a released sniffer lacks. Returns how many were malformed or found no room. */
    int take(String radio, String zone, ControlMessage.@Nullable Events events) {
        if (events == null) {
            releasedRadios.add(radio);
            return 0;
        }
        int sent = events.joins().size() + events.attacks().size();
        if (sent == 0 || reports.size() >= MAX_REPORTS) return sent;
        var report = new Report(
                radio,
                zone,
                events.joins().stream()
                        .filter(join -> Diagnosis.isAddress(join.bssid()) && Diagnosis.isAddress(join.client()))
                        .limit(MAX_EVENTS_A_REPORT)
                        .toList(),
                events.attacks().stream()
                        .filter(attack -> Diagnosis.isAddress(attack.bssid()))
                        .filter(attack -> attack.target().isEmpty() || Diagnosis.isAddress(attack.target()))
                        .limit(MAX_EVENTS_A_REPORT)
                        .toList());
        reports.add(report);
        return sent - report.joins().size() - report.attacks().size();
    }

    /** Sorts the period's events. {@code last} says that nothing more will be heard. */
    Map<Diagnosis.Key, BssEvents> sort(long nowUs, boolean last) {
        var byBss = new LinkedHashMap<Diagnosis.Key, BssEvents>();
        beaconFloods.values().removeIf(flood -> nowUs - flood.heardUs() > BssState.LONG_LINGER_PERIODS * periodUs);
        for (Report report : reports) {
            long shiftUs = shiftUs(report.joins(), nowUs);
            for (ControlMessage.Join join : report.joins()) {
                joins.add(report.radio(), report.zone(), join, shiftUs);
                if (EnumWords.parse(JoinOutcome.class, join.outcome())
                        .filter(JoinOutcome::isFailure)
                        .isPresent()) {
                    eventsOf(byBss, report.zone(), join.bssid(), report.radio(), join.mhz()).failedJoins++;
                }
            }
            for (ControlMessage.Attack attack : report.attacks()) {
                EnumWords.parse(AttackKind.class, attack.kind()).ifPresent(kind -> {
                    String bssid =
                            kind == AttackKind.BEACON_FLOOD ? floodName(report.zone(), attack, nowUs) : attack.bssid();
                    eventsOf(byBss, report.zone(), bssid, report.radio(), attack.mhz())
                            .add(report.radio(), kind, attack);
                });
            }
        }
        reports.clear();
        joins.examine(
                last,
                (zone, trouble) -> eventsOf(
                                byBss, zone, trouble.bssid(), trouble.last().radio(), trouble.mhz())
                        .add(trouble));
        return byBss;
    }

    /**
     * Adds the metrics that tell answered requests and unexplained disconnections from the rest. A released sniffer cannot
     * tell them apart, so all of its frames count.
     */
    void complete(String zone, String bssid, BssView view) {
        boolean released = false;
        for (BssView.Report report : view.reports) {
            if (!releasedRadios.contains(report.radio())) continue;
            released = true;
            Double deauths = report.values().get(Metric.DEAUTHS);
            if (deauths != null) view.values.merge(Metric.SUSPECT_DEAUTHS, deauths, Math::max);
        }
        for (var client : view.clients.entrySet()) {
            Map<Metric, Double> values = client.getValue();
            double frames =
                    values.getOrDefault(Metric.ASSOCIATIONS, 0.0) + values.getOrDefault(Metric.AUTHENTICATIONS, 0.0);
            double answers = released || frames == 0 ? frames : joins.answers(zone, bssid, client.getKey());
            if (answers > 0) values.put(Metric.JOIN_ANSWERS, answers);
        }
    }

    void endPeriod() {
        releasedRadios.clear();
    }

    /** A replay, or a radio whose clock is wrong, is taken to have heard its last join just now. */
    private long shiftUs(List<ControlMessage.Join> heard, long nowUs) {
        long lastUs = heard.stream()
                .mapToLong(join -> Micros.bounded(join.startUs()) + Micros.bounded(join.durationUs()))
                .max()
                .orElse(nowUs);
        return Math.abs(nowUs - lastUs) <= BELIEVED_PERIODS * periodUs ? 0 : nowUs - lastUs;
    }

    private String floodName(String zone, ControlMessage.Attack attack, long nowUs) {
        return beaconFloods
                .merge(
                        new Channel(zone, attack.mhz()),
                        new BeaconFlood(attack.bssid(), nowUs),
                        (earlier, now) -> new BeaconFlood(earlier.bssid(), nowUs))
                .bssid();
    }

    private static BssEvents eventsOf(
            Map<Diagnosis.Key, BssEvents> byBss, String zone, String bssid, String radio, int mhz) {
        return byBss.computeIfAbsent(new Diagnosis.Key(zone, bssid), key -> new BssEvents(radio, mhz));
    }
}

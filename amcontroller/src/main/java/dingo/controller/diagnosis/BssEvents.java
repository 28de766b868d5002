package dingo.controller.diagnosis;

import dingo.controller.joins.Join;
import dingo.controller.joins.JoinTrouble;
import dingo.controller.networks.BssView;
import dingo.proto.control.ControlMessage;
import dingo.proto.events.AttackKind;
import dingo.proto.metrics.Metric;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The join troubles and the signs of attack of one BSS in one period. Rules see them as metrics. */
final class BssEvents {
    static final BssEvents NONE = new BssEvents("", 0);

    /** A radio that heard them, and on which channel. */
    final String radio;

    final int mhz;
    /** Failures heard in this period, which may yet be followed by a success. */
    int failedJoins;

    private final Map<Metric, ControlMessage.Attack> strongest = new EnumMap<>(Metric.class);
    private final Map<Metric, Set<String>> radios = new EnumMap<>(Metric.class);
    private final Map<String, List<JoinTrouble>> troubles = new LinkedHashMap<>();

    BssEvents(String radio, int mhz) {
        this.radio = radio;
        this.mhz = mhz;
    }

    static Metric metricOf(AttackKind kind) {
        return switch (kind) {
            case DEAUTH_FLOOD -> Metric.SUSPECT_DEAUTHS;
            case AUTH_FLOOD -> Metric.SUSPECT_CLIENTS;
            case BEACON_FLOOD -> Metric.SUSPECT_NETWORKS;
            case FORGED_BEACONS -> Metric.FORGED_BEACONS;
        };
    }

    /** Every radio misses some frames, so the highest count is the best. */
    void add(String from, AttackKind kind, ControlMessage.Attack attack) {
        strongest.merge(metricOf(kind), attack, (one, other) -> other.count() > one.count() ? other : one);
        radios.computeIfAbsent(metricOf(kind), metric -> new TreeSet<>()).add(from);
    }

    void add(JoinTrouble trouble) {
        troubles.computeIfAbsent(trouble.last().client(), client -> new ArrayList<>())
                .add(trouble);
    }

    void addTo(BssView view) {
        strongest.forEach((metric, attack) -> view.values.merge(metric, (double) attack.count(), Math::max));
        if (failedJoins > 0) view.values.put(Metric.FAILED_JOINS, (double) failedJoins);
        troubles.forEach((client, ofClient) -> {
            Map<Metric, Double> values = view.clients.computeIfAbsent(client, address -> new EnumMap<>(Metric.class));
            ofClient.forEach(trouble -> values.put(trouble.metric(), (double) trouble.count()));
        });
    }

    /** The attack that a rule counts. A released sniffer reports none. */
    Optional<ControlMessage.Attack> attack(Rule rule) {
        return rule.conditions().stream()
                .flatMap(condition -> Stream.ofNullable(strongest.get(condition.metric())))
                .findFirst();
    }

    /** The trouble of a client that a rule counts. */
    Optional<JoinTrouble> trouble(Rule rule, String client) {
        return troubles.getOrDefault(client, List.of()).stream()
                .filter(trouble -> rule.counts(trouble.metric()))
                .findFirst();
    }

    /** The radios that heard what a rule counts. */
    Stream<String> radios(Rule rule, String client) {
        return Stream.concat(
                radios.entrySet().stream()
                        .filter(entry -> rule.counts(entry.getKey()))
                        .flatMap(entry -> entry.getValue().stream()),
                trouble(rule, client).stream()
                        .flatMap(each -> each.joins().stream())
                        .map(Join::radio));
    }
}

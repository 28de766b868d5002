package dingo.controller.core;

import dingo.controller.counters.ControllerCounter;
import dingo.controller.diagnosis.Diagnosis;
import dingo.controller.diagnosis.DiagnosisSettings;
import dingo.controller.focus.FocusTable;
import dingo.controller.radios.RadioSession;
import dingo.proto.control.ControlCodec;
import dingo.proto.control.ControlMessage;
import dingo.proto.filter.Filter;
import dingo.proto.link.Identity;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.wifi.channel.Channels;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells each radio which metrics the diagnosis wants, and turns radios toward trouble. */
final class MetricRequests {
    /** A watch that asks no more than the last is repeated this rarely, well within its lease. */
    private static final int REPEAT_PERIODS = 3;

    private static final double TIER_WEIGHT = 1;
    private static final double ALERT_WEIGHT = 4;
    /** The rest of the foci are the operator's. */
    private static final int MAX_FOCI = FocusTable.MAX_FOCI / 2;

    private record Sent(ControlMessage.Watch watch, long round) {}

    private record FocusRequest(String filter, double weight) {}

    final Diagnosis diagnosis;

    private final long periodUs;
    private final FocusTable focusTable;
    private final Counters<ControllerCounter> counters;
    private final Map<RadioSession, Sent> sent = new HashMap<>();
    private final Map<FocusRequest, Long> foci = new HashMap<>();
    private long dueUs = Micros.LONG_AGO;
    private long round;

    MetricRequests(DiagnosisSettings settings, FocusTable focusTable, Counters<ControllerCounter> counters) {
        diagnosis = new Diagnosis(settings);
        periodUs = settings.periodUs();
        this.focusTable = focusTable;
        this.counters = counters;
    }

    void take(RadioSession radio, ControlMessage.Metrics metrics) {
        counters.add(ControllerCounter.METRIC_BYTES, ControlCodec.encode(metrics).length);
        counters.add(ControllerCounter.DROPPED_NETWORKS, diagnosis.take(radio.id(), radio.zone(), metrics));
    }

    void tick(Collection<RadioSession> radios, long nowUs) {
        boolean due = nowUs >= dueUs;
        if (due) {
            dueUs = nowUs - dueUs < periodUs ? dueUs + periodUs : nowUs + periodUs;
            round++;
            diagnosis.examine(nowUs);
            sent.keySet().retainAll(Set.copyOf(radios));
            refocus(nowUs);
        }
        for (RadioSession radio : radios) {
            if (due || !sent.containsKey(radio)) ask(radio);
        }
    }

    private void ask(RadioSession radio) {
        ControlMessage.Watch watch = diagnosis.watchFor(radio.id());
        Sent last = sent.get(radio);
        if (last != null && round - last.round() < REPEAT_PERIODS && !asksMore(watch, last.watch())) return;
        sent.put(radio, new Sent(watch, round));
        counters.add(ControllerCounter.METRIC_BYTES, ControlCodec.encode(watch).length);
        radio.send(watch);
    }

    /** To ask for less can wait for the next repeat, since a watch is longer than the reports that it would save. */
    private static boolean asksMore(ControlMessage.Watch watch, ControlMessage.Watch last) {
        return watch.headers() != last.headers()
                || Stream.concat(watch.tiers().keySet().stream(), last.tiers().keySet().stream())
                        .anyMatch(bssid -> watch.tiers().getOrDefault(bssid, 1)
                                > last.tiers().getOrDefault(bssid, 1));
    }

    private void refocus(long nowUs) {
        Set<FocusRequest> focusRequests = focusRequests();
        foci.entrySet().removeIf(focus -> {
            if (!focusRequests.contains(focus.getKey())) focusTable.unfocus(focus.getValue());
            return !focusRequests.contains(focus.getKey());
        });
        for (FocusRequest request : focusRequests) {
            if (foci.containsKey(request) || focusTable.foci().size() >= FocusTable.MAX_FOCI) continue;
            foci.put(
                    request,
                    focusTable
                            .focus(Filter.parse(request.filter()), request.weight(), Duration.ofDays(365), nowUs)
                            .id());
        }
    }

    /** One focus for each channel, alerts first. A filter cannot name a radio with a comma or a quote in its id. */
    private Set<FocusRequest> focusRequests() {
        var focusRequests = new LinkedHashSet<FocusRequest>();
        for (boolean alert : List.of(true, false)) {
            var radiosByChannel = new TreeMap<Integer, TreeSet<String>>();
            for (Diagnosis.Interest interest : diagnosis.interests()) {
                if (interest.alert() != alert
                        || !Channels.isFrequency(interest.mhz())
                        || interest.radio().matches(".*[,\"].*")) {
                    continue;
                }
                radiosByChannel
                        .computeIfAbsent(interest.mhz(), mhz -> new TreeSet<>())
                        .add(interest.radio());
            }
            radiosByChannel.forEach((mhz, radios) -> {
                String names = radios.stream()
                        .limit(Filter.MAX_LENGTH / (2 * Identity.MAX_BYTES))
                        .collect(Collectors.joining(","));
                if (focusRequests.size() < MAX_FOCI) {
                    focusRequests.add(new FocusRequest(
                            "channel=" + mhz + " radio=\"" + names + "\"", alert ? ALERT_WEIGHT : TIER_WEIGHT));
                }
            });
        }
        return focusRequests;
    }
}

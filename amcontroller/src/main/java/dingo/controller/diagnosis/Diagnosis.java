package dingo.controller.diagnosis;

import dingo.controller.joins.JoinHistory;
import dingo.controller.networks.BssView;
import dingo.controller.networks.ReleasedMetrics;
import dingo.proto.control.ControlMessage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Gathers the radios' metrics, examines each BSS once a period, and says what it wants from
 * each radio next. Owned by one thread.
 */
public final class Diagnosis {
    static final int MAX_NETWORKS = 16_384;

    private static final int MAX_NETWORKS_A_REPORT = 128;
    private static final int MAX_REPORTS_A_NETWORK = 64;

    private static final int FORGET_PERIODS = 12;
    private static final Pattern ADDRESS = Pattern.compile("[0-9a-f]{2}(:[0-9a-f]{2}){5}");

    /** {@code state} is {@code ok}, {@code watched} (at a raised tier), {@code trouble}, {@code data not heard} or {@code not enough data}. */
    public record NetworkState(
            String zone,
            String bssid,
            int mhz,
            int tier,
            String state,
            Map<String, Double> metrics,
            List<String> radios) {}

    /** A radio that should listen more to a channel. */
    public record Interest(String radio, int mhz, boolean alert) {}

    record Key(String zone, String bssid) {}

    private final DiagnosisSettings settings;
    private final EventCollector events;
    private final Map<Key, List<BssView.Report>> gathered = new LinkedHashMap<>();
    private final Map<Key, BssState> bsses = new LinkedHashMap<>();
    private final List<DiagnosisListener> listeners = new ArrayList<>();
    private final DiagnosisListener diagnosisListener = new DiagnosisListener() {
        @Override
        public void found(Finding finding) {
            listeners.forEach(each -> each.found(finding));
        }

        @Override
        public void measured(MetricSample sample) {
            listeners.forEach(each -> each.measured(sample));
        }
    };
    private Map<String, Map<String, Integer>> tiersByRadio = Map.of();
    private Set<Interest> interests = Set.of();
    private Set<String> streaming = Set.of();

    public Diagnosis(DiagnosisSettings settings) {
        this.settings = settings;
        events = new EventCollector(settings.periodUs());
    }

    public void addListener(DiagnosisListener another) {
        listeners.add(another);
    }

    /** Takes a radio's report. Returns how many of its networks and events were dropped, as malformed or for want of room. */
    public int take(String radio, String zone, ControlMessage.Metrics metrics) {
        int dropped = events.take(radio, zone, metrics.events());
        List<ControlMessage.Network> heard =
                metrics.networks().stream().limit(MAX_NETWORKS_A_REPORT).toList();
        for (int i = 0; i < metrics.networks().size(); i++) {
            ControlMessage.Network network = metrics.networks().get(i);
            var key = new Key(zone, network.bssid());
            boolean room = bsses.containsKey(key)
                    || gathered.containsKey(key)
                    || bsses.size() + gathered.size() < MAX_NETWORKS;
            if (i >= MAX_NETWORKS_A_REPORT || !room || !isSound(network)) {
                dropped++;
                continue;
            }
            List<BssView.Report> reports = gathered.computeIfAbsent(key, k -> new ArrayList<>());
            if (reports.size() < MAX_REPORTS_A_NETWORK) {
                reports.add(new BssView.Report(radio, ReleasedMetrics.complete(network, heard)));
            } else {
                dropped++;
            }
        }
        return dropped;
    }

    /** Ends a period. */
    public void examine(long nowUs) {
        examine(nowUs, false);
    }

    /** {@code last} says that nothing more will be heard, so that a failed join need not wait for a success. */
    void examine(long nowUs, boolean last) {
        Map<Key, BssEvents> eventsByBss = events.sort(nowUs, last);
        eventsByBss.forEach(this::gatherUnreported);
        var heard = new ArrayList<BssState>();
        gathered.forEach((key, reports) -> {
            var view = new BssView(reports);
            BssState bss = bsses.computeIfAbsent(key, k -> new BssState(k.zone(), k.bssid(), settings, view));
            events.complete(key.zone(), key.bssid(), view);
            bss.observe(view, eventsByBss.getOrDefault(key, BssEvents.NONE), nowUs, diagnosisListener);
            heard.add(bss);
        });
        heard.sort(SharedChannels.MOST_TOUCHED_FIRST);
        var channels = new SharedChannels(bsses.values(), heard);
        for (BssState bss : heard) {
            bss.examine(channels, nowUs, diagnosisListener);
            channels.examined(bss);
        }
        gathered.clear();
        events.endPeriod();
        for (BssState each : bsses.values()) each.age(nowUs, diagnosisListener);
        bsses.values().removeIf(each -> nowUs - each.heardUs >= FORGET_PERIODS * settings.periodUs());
        chooseObservers();
    }

    /** What is wanted from a radio now. */
    public ControlMessage.Watch watchFor(String radio) {
        return settings.watch(tiersByRadio.getOrDefault(radio, Map.of()), streaming.contains(radio));
    }

    /** The clients' latest attempts to join. */
    public JoinHistory joins() {
        return events.joins;
    }

    public Set<Interest> interests() {
        return interests;
    }

    public List<Finding> ongoing() {
        return bsses.values().stream().flatMap(each -> each.findings().stream()).toList();
    }

    public List<NetworkState> networks() {
        return bsses.values().stream().map(Diagnosis::stateOf).toList();
    }

    /** A BSS with events is examined even if no radio has metrics of it. */
    private void gatherUnreported(Key key, BssEvents heard) {
        BssState known = bsses.get(key);
        if (gathered.containsKey(key) || (known == null && bsses.size() + gathered.size() >= MAX_NETWORKS)) return;
        int mhz = known == null ? heard.mhz : known.latest.mhz;
        var empty = new ControlMessage.Network(key.bssid(), mhz, 0, 1, Map.of(), "", List.of());
        gathered.put(key, List.of(new BssView.Report(heard.radio, empty)));
    }

    private static NetworkState stateOf(BssState each) {
        BssView view = each.latest;
        String state = !each.findings().isEmpty()
                ? "trouble"
                : !view.isEnough()
                        ? "not enough data"
                        : view.isMostlyUnheard() ? "data not heard" : each.tier > 1 ? "watched" : "ok";
        List<String> radios = each.observers.radios();
        return new NetworkState(each.zone, each.bssid, view.mhz, each.tier, state, BssView.byWord(view.values), radios);
    }

    private void chooseObservers() {
        var tiers = new HashMap<String, Map<String, Integer>>();
        var wanted = new LinkedHashSet<Interest>();
        var headers = new HashSet<String>();
        for (BssState each : bsses.values()) {
            if (each.tier == 1 && !each.hasAlert()) continue;
            for (String radio : each.radiosToAsk()) {
                Map<String, Integer> own = tiers.computeIfAbsent(radio, r -> new TreeMap<>());
                if (each.tier > 1 && !settings.collectsEverything() && own.size() < MAX_NETWORKS_A_REPORT) {
                    own.put(each.bssid, each.tier);
                }
                wanted.add(new Interest(radio, each.latest.mhz, each.hasAlert()));
                if (!each.findings().isEmpty()) headers.add(radio);
            }
        }
        if (!settings.collectsEverything()) bsses.values().forEach(each -> muteOtherObservers(each, tiers));
        tiersByRadio = tiers;
        interests = wanted;
        streaming = headers;
    }

    /** One radio is enough to tell that a BSS is well. */
    private static void muteOtherObservers(BssState each, Map<String, Map<String, Integer>> tiers) {
        each.observers.radios().stream().skip(1).forEach(radio -> {
            Map<String, Integer> own = tiers.computeIfAbsent(radio, r -> new TreeMap<>());
            if (own.size() < MAX_NETWORKS_A_REPORT) own.putIfAbsent(each.bssid, 0);
        });
    }

    static boolean isAddress(String text) {
        return ADDRESS.matcher(text).matches();
    }

    /** Addresses go into logs, pages and the database, so nothing else may pass for one. */
    private static boolean isSound(ControlMessage.Network network) {
        return isAddress(network.bssid())
                && (network.target().isEmpty() || isAddress(network.target()))
                && network.clients().stream().allMatch(client -> isAddress(client.address()));
    }
}

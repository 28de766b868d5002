package dingo.controller.zones;

import dingo.controller.counters.ControllerCounter;
import dingo.controller.radios.Departures;
import dingo.controller.radios.RadioSession;
import dingo.controller.radios.RadioState;
import dingo.proto.control.ControlMessage;
import dingo.proto.link.Peer;
import dingo.runtime.core.Counters;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Receiver;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The radios that are present, by id and by zone. There are no more of either than the link has peers. */
public final class Roster {
    private static final Logger LOG = LoggerFactory.getLogger(Roster.class);

    private final Counters<ControllerCounter> counters;
    private final Departures departures;
    private final Function<String, Zone> newZone;
    private final BiFunction<Peer, Long, RadioSession> newRadio;
    private final Map<String, RadioSession> radios = new LinkedHashMap<>();
    private final Map<String, Zone> zones = new LinkedHashMap<>();

    public Roster(
            Counters<ControllerCounter> counters,
            Function<String, Zone> newZone,
            BiFunction<Peer, Long, RadioSession> newRadio) {
        this.newRadio = newRadio;
        this.counters = counters;
        this.newZone = newZone;
        departures = new Departures(counters);
    }

    public int size() {
        return radios.size();
    }

    public Collection<RadioSession> all() {
        return radios.values();
    }

    @Nullable
    public RadioSession find(String id) {
        return radios.get(id);
    }

    /** Adds a radio, in place of any that had its id. */
    public void join(Peer peer, ControlMessage.Status status, long nowUs) {
        RadioSession radio = newRadio.apply(peer, nowUs);
        radio.receive(status, nowUs);
        RadioSession earlier = radios.put(radio.id(), radio);
        if (earlier != null) zoneOf(earlier).remove(earlier);
        zoneOf(radio).add(radio);
        departures.cameBack(radio.id());
        counters.increment(earlier == null ? ControllerCounter.RADIOS_JOINED : ControllerCounter.RADIOS_RESTARTED);
        LOG.info("Radio {} {} zone {}", radio.id(), earlier == null ? "joined" : "restarted in", radio.zone());
    }

    public List<RadioState> states(long nowUs) {
        return Stream.concat(radios.values().stream().map(radio -> radio.state(nowUs)), departures.states(nowUs))
                .sorted(Comparator.comparing(RadioState::id))
                .toList();
    }

    public void leave(RadioSession radio, String why, long nowUs) {
        departures.add(radio.state(nowUs), why, nowUs);
        radios.remove(radio.id());
        zoneOf(radio).remove(radio);
        counters.increment(ControllerCounter.RADIOS_LEFT);
        LOG.info("Radio {} left: {}", radio.id(), why);
    }

    public List<PlanReport> latestPlans() {
        return zones.values().stream()
                .flatMap(zone -> zone.latestPlan().stream())
                .toList();
    }

    public void heard(MergedFrame frame, long nowUs) {
        var heard = new ArrayList<RadioSession>(frame.receivers().size());
        for (Receiver receiver : frame.receivers()) {
            RadioSession radio = radios.get(receiver.radio());
            if (radio == null || heard.contains(radio)) continue;
            Zone zone = zoneOf(radio);
            if (radio.heard(frame, receiver.mhz(), nowUs)) zone.planSoon(nowUs);
            for (RadioSession other : heard) {
                if (other.zone().equals(radio.zone())) zone.shared(radio, other, nowUs);
            }
            heard.add(radio);
        }
    }

    public void tick(long nowUs, RandomGenerator random) {
        for (RadioSession radio : List.copyOf(radios.values())) {
            if (radio.isSilent(nowUs)) leave(radio, "it has gone silent", nowUs);
            else radio.tick(nowUs, random);
        }
        zones.values().removeIf(Zone::isEmpty);
        for (Zone zone : zones.values()) zone.tick(nowUs);
    }

    private Zone zoneOf(RadioSession radio) {
        return zones.computeIfAbsent(radio.zone(), newZone);
    }
}

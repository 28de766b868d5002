package dingo.controller.radios;

import dingo.controller.counters.ControllerCounter;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The radios that lately left, so that an operator sees what is missing. */
public final class Departures {
    static final int MAX_RADIOS = 1024;
    public static final long MEMORY_US = 3600 * Micros.SECOND;

    private record Departure(RadioState last, String why, long atUs) {}

    private final Map<String, Departure> byId = new LinkedHashMap<>();
    private final Counters<ControllerCounter> counters;

    public Departures(Counters<ControllerCounter> counters) {
        this.counters = counters;
    }

    public void add(RadioState last, String why, long nowUs) {
        forgetOld(nowUs);
        if (byId.size() >= MAX_RADIOS) {
            byId.remove(byId.keySet().iterator().next());
            counters.increment(ControllerCounter.DROPPED_DEPARTURES_FULL);
        }
        byId.put(last.id(), new Departure(last, why, nowUs));
    }

    public void cameBack(String id) {
        byId.remove(id);
    }

    public Stream<RadioState> states(long nowUs) {
        forgetOld(nowUs);
        return byId.values().stream().map(left -> left.last().gone(left.why(), nowUs - left.atUs()));
    }

    private void forgetOld(long nowUs) {
        byId.values().removeIf(left -> nowUs - left.atUs() >= MEMORY_US);
    }
}

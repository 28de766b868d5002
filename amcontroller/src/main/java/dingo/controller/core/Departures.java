package dingo.controller.core;

import dingo.proto.run.Counters;
import dingo.proto.run.Micros;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The radios that lately left, so that an operator sees what is missing. */
final class Departures {
    static final int MAX_RADIOS = 1024;
    static final long MEMORY_US = 3600 * Micros.SECOND;

    private record Departure(RadioState last, String why, long atUs) {}

    private final Map<String, Departure> byId = new LinkedHashMap<>();
    private final Counters<ControllerCounter> counters;

    Departures(Counters<ControllerCounter> counters) {
        this.counters = counters;
    }

    void add(RadioState last, String why, long nowUs) {
        forgetOld(nowUs);
        if (byId.size() >= MAX_RADIOS) {
            byId.remove(byId.keySet().iterator().next());
            counters.increment(ControllerCounter.DROPPED_DEPARTURES_FULL);
        }
        byId.put(last.id(), new Departure(last, why, nowUs));
    }

    void cameBack(String id) {
        byId.remove(id);
    }

    Stream<RadioState> states(long nowUs) {
        forgetOld(nowUs);
        return byId.values().stream().map(left -> left.last().gone(left.why(), nowUs - left.atUs()));
    }

    private void forgetOld(long nowUs) {
        byId.values().removeIf(left -> nowUs - left.atUs() >= MEMORY_US);
    }
}

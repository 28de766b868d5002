package dingo.testbed.air;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells each access point of the signals that it senses, and remembers who senses whom until a station moves. */
final class LoadSensors {
    private record Source(int id, Spectrum spectrum) {}

    private record Reach(LinkBudgets budgets, List<ChannelLoad> loads) {}

    private final Propagation propagation;
    private final SpatialIndex<Bss> bsses = new SpatialIndex<>();
    private final Map<Source, Reach> reaches = new HashMap<>();

    LoadSensors(Propagation propagation) {
        this.propagation = propagation;
    }

    void add(Bss bss) {
        bsses.add(bss.station().budgets.at, bss);
        reaches.clear();
    }

    void sense(Signal signal, long nowUs) {
        var source = new Source(signal.budgets().id, signal.spectrum());
        Reach reach = reaches.get(source);
        if (reach == null || !reach.budgets.equals(signal.budgets())) {
            reach = reach(signal);
            reaches.put(source, reach);
        }
        for (ChannelLoad load : reach.loads) load.sense(nowUs, signal.untilUs());
    }

    private Reach reach(Signal signal) {
        var loads = new ArrayList<ChannelLoad>();
        for (Bss bss : bsses.near(signal.budgets().at)) {
            if (Double.isInfinite(signal.spectrum().lossIntoDb(bss.spectrum()))) continue;
            double dbm = propagation.meanDbm(signal.budgets(), bss.station().budgets);
            if (signal.isSensed(dbm, bss.mhz())) loads.add(bss.load);
        }
        return new Reach(signal.budgets(), loads);
    }
}

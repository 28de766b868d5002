package dingo.testbed.air;

import dingo.runtime.core.Micros;
import dingo.wifi.frame.RadioFacts;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Keeps one radio's channel busy time. Signals must come in the order in which they begin. */
final class CarrierSense {
    private final int monitor;
    private final Map<Integer, BusyTime> totals = new HashMap<>();
    private int mhz = RadioFacts.NO_MHZ;
    private long fromUs = Micros.NEVER;
    private long busyUs;
    private long busyUntilUs;

    CarrierSense(int monitor) {
        this.monitor = monitor;
    }

    void retune(int toMhz, long listeningFromUs, List<Signal> underWay, long nowUs) {
        totals.put(mhz, busyTime(nowUs));
        mhz = toMhz;
        fromUs = listeningFromUs;
        busyUs = 0;
        busyUntilUs = listeningFromUs;
        for (Signal signal : underWay) {
            int link = Arrays.binarySearch(signal.budgets().monitors, monitor);
            if (link >= 0) sense(signal, link, nowUs);
        }
    }

    void sense(Signal signal, int link, long nowUs) {
        if (signal.untilUs() <= busyUntilUs) return;
        if (!signal.isSensed(signal.budgets().monitorDbm[link], mhz)) return;
        busyUs += signal.untilUs() - Math.max(nowUs, busyUntilUs);
        busyUntilUs = signal.untilUs();
    }

    BusyTime busyTime(long nowUs) {
        BusyTime before = totals.getOrDefault(mhz, new BusyTime(mhz, 0, 0));
        if (nowUs <= fromUs) return before;
        long aheadUs = Math.max(0, busyUntilUs - nowUs);
        return new BusyTime(mhz, before.activeUs() + nowUs - fromUs, before.busyUs() + busyUs - aheadUs);
    }
}

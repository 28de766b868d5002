package dingo.merger.copies;

import dingo.wifi.frame.Modulation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the modulations in use, so that a waiting copy holds no reference for the collector to follow. */
public final class Modulations {
    /** Far more than radios use; past it, a new one is kept as unknown. */
    static final int MAX = 1 << 15;

    private final List<Modulation> known = new ArrayList<>(List.of(Modulation.UNKNOWN));
    private final Map<Modulation, Integer> numbers = new HashMap<>(Map.of(Modulation.UNKNOWN, 0));
    /** The last number given for each rate, which is nearly always the one wanted. */
    private final int[] lastByRate = new int[256];

    int number(Modulation modulation) {
        int slot = modulation.rate() & 0xff;
        if (!known.get(lastByRate[slot]).equals(modulation)) {
            if (known.size() < MAX && numbers.putIfAbsent(modulation, known.size()) == null) known.add(modulation);
            lastByRate[slot] = numbers.getOrDefault(modulation, 0);
        }
        return lastByRate[slot];
    }

    Modulation of(int number) {
        return known.get(number);
    }
}

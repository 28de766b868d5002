package dingo.testbed.air;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Fixed things, indexed by their place along the building, so that finding those in range does not scan them all. */
final class SpatialIndex<T> {
    private static final double STRIP_M = 10;

    private final NavigableMap<Integer, List<T>> strips = new TreeMap<>();

    void add(Position at, T thing) {
        strips.computeIfAbsent(strip(at.x()), unused -> new ArrayList<>()).add(thing);
    }

    /** Everything within {@link Propagation#RANGE_M}, and some that is farther. */
    List<T> near(Position at) {
        List<T> found = new ArrayList<>();
        strips.subMap(strip(at.x() - Propagation.RANGE_M), true, strip(at.x() + Propagation.RANGE_M), true)
                .values()
                .forEach(found::addAll);
        return found;
    }

    private static int strip(double x) {
        return (int) Math.floor(x / STRIP_M);
    }
}

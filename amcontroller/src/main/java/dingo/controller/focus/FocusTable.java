package dingo.controller.focus;

import dingo.controller.survey.Focus;
import dingo.error.Failure;
import dingo.proto.filter.Filter;
import dingo.runtime.core.Micros;
import dingo.wifi.channel.Channels;
import dingo.wifi.frame.MergedFrame;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The foci and pins in force, whoever asked for them. Owned by the controller's thread. A request that cannot be met
 * throws {@link Failure}.
 */
public final class FocusTable {
    public static final int MAX_FOCI = 64;
    public static final int MAX_PINS = 1024;
    private static final double LEAST_WEIGHT = 0.01;
    private static final double GREATEST_WEIGHT = 1000;
    private static final Duration SHORTEST_LIFE = Duration.ofSeconds(1);
    private static final Duration LONGEST_LIFE = Duration.ofDays(365);

    private final Function<String, @Nullable List<Integer>> channelsOfRadio;
    private final Map<Long, Focus> foci = new LinkedHashMap<>();
    private final Map<String, Pin> pins = new TreeMap<>();
    private long lastId;
    private long changes;

    public FocusTable(Function<String, @Nullable List<Integer>> channelsOfRadio) {
        this.channelsOfRadio = channelsOfRadio;
    }

    public Focus focus(Filter filter, double weight, Duration lifetime, long nowUs) {
        if (filter.toString().isEmpty()) throw new Failure("a focus needs a filter, such as channel=6");
        if (!(weight >= LEAST_WEIGHT && weight <= GREATEST_WEIGHT)) throw new Failure("a weight must be 0.01 to 1000");
        long untilUs = endOf(lifetime, nowUs);
        if (foci.size() >= MAX_FOCI) throw new Failure("there are " + MAX_FOCI + " foci already; remove one first");
        var focus = new Focus(++lastId, filter, weight, untilUs);
        foci.put(focus.id(), focus);
        changes++;
        return focus;
    }

    /** Returns false if there is no such focus. */
    public boolean unfocus(long id) {
        return changedIf(foci.remove(id) != null);
    }

    /** Replaces any pin that the radio has. With no lifetime, it lasts until it is removed. */
    public Pin pin(String id, int mhz, @Nullable Duration lifetime, long nowUs) {
        List<Integer> channels = channelsOfRadio.apply(id);
        if (channels == null) throw new Failure("no radio named '" + id + "' is connected");
        if (!channels.contains(mhz)) {
            String usable = channels.stream().map(Channels::name).collect(Collectors.joining(","));
            throw new Failure("radio " + id + " does not use channel " + Channels.name(mhz) + "; it has " + usable);
        }
        if (pins.size() >= MAX_PINS && !pins.containsKey(id)) {
            throw new Failure("there are " + MAX_PINS + " pins already; remove one first");
        }
        var pin = new Pin(id, mhz, lifetime == null ? Micros.NEVER : endOf(lifetime, nowUs));
        pins.put(id, pin);
        changes++;
        return pin;
    }

    /** Returns false if the radio has no pin. */
    public boolean unpin(String id) {
        return changedIf(pins.remove(id) != null);
    }

    public List<Focus> foci() {
        return List.copyOf(foci.values());
    }

    public List<Pin> pins() {
        return List.copyOf(pins.values());
    }

    /** Drops what has lapsed, and returns when the next will. */
    public long expire(long nowUs) {
        changedIf(foci.values().removeIf(focus -> focus.untilUs() <= nowUs));
        changedIf(pins.values().removeIf(pin -> pin.untilUs() <= nowUs));
        long nextUs = Micros.NEVER;
        for (Focus focus : foci.values()) nextUs = Math.min(nextUs, focus.untilUs());
        for (Pin pin : pins.values()) nextUs = Math.min(nextUs, pin.untilUs());
        return nextUs;
    }

    /** Grows with every change. */
    public long changes() {
        return changes;
    }

    /** Those of its channels that a radio is to visit. A pin to one that it has lost waits for it to come back. */
    public List<Integer> allowed(String id, List<Integer> channels) {
        Pin pin = pins.get(id);
        return pin != null && channels.contains(pin.mhz()) ? List.of(pin.mhz()) : channels;
    }

    /**
     * Adds the foci that want a frame of one radio to those that it has matched, and returns whether any was new.
     * A focus on the place itself is in the plan already, so no frame is news of it.
     */
    public boolean match(MergedFrame frame, String radio, int mhz, Set<Long> matched) {
        if (matched.size() > MAX_FOCI) matched.retainAll(foci.keySet());
        boolean isNews = false;
        for (Focus focus : foci.values()) {
            if (matched.contains(focus.id()) || !focus.wants(frame.header(), radio, mhz)) continue;
            matched.add(focus.id());
            isNews |= !focus.wantsAll(radio, mhz);
        }
        return isNews;
    }

    private boolean changedIf(boolean changed) {
        if (changed) changes++;
        return changed;
    }

    private static long endOf(Duration lifetime, long nowUs) {
        if (lifetime.compareTo(SHORTEST_LIFE) < 0 || lifetime.compareTo(LONGEST_LIFE) > 0) {
            throw new Failure("a lifetime must be 1s to 365d");
        }
        return nowUs + Micros.of(lifetime);
    }
}

package dingo.sniffer.core;

import dingo.proto.control.ControlMessage;
import dingo.proto.frame.RadioFacts;
import dingo.proto.run.Failure;
import dingo.proto.run.Micros;
import dingo.proto.run.Throttle;
import dingo.proto.schedule.Channels;
import dingo.proto.schedule.Schedule;
import java.time.Duration;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What is wrong with a radio, which channels that leaves it, and when to try the others again. */
final class Health {
    private static final Logger LOG = LoggerFactory.getLogger(Health.class);
    private static final long FIRST_RETRY_US = 10 * Micros.SECOND;
    private static final long LONGEST_RETRY_US = 600 * Micros.SECOND;
    private static final int MAX_DETAIL_CHARS = 400;

    private record Aside(Trouble trouble, long retryAtUs) {}

    private final String name;
    private final SnifferConfig config;
    private final SortedMap<Integer, Aside> aside = new TreeMap<>();
    /** Kept when a channel comes back, since one that tunes may still turn out wrong. */
    private final Map<Integer, Long> lastWaitUs = new HashMap<>();

    private final Map<Fault, Throttle> logs = new EnumMap<>(Fault.class);
    private List<Integer> wanted;
    private List<Integer> usable;
    private boolean open = true;
    private @Nullable Trouble down;
    private @Nullable Trouble deaf;

    Health(SnifferConfig config) {
        this.config = config;
        name = config.identity().name();
        wanted = config.channels();
        usable = wanted;
    }

    /** The channels to hop over. The list is replaced only when it changes. */
    List<Integer> usable() {
        return usable;
    }

    boolean isOpen() {
        return open;
    }

    boolean isDeaf() {
        return deaf != null;
    }

    boolean wants(int mhz) {
        return wanted.contains(mhz);
    }

    String state() {
        Trouble worst = worst();
        return worst != null ? worst.fault().word() : open ? ControlMessage.Status.OK : "starting";
    }

    String detail() {
        Trouble worst = worst();
        String detail = worst == null ? "" : Failure.reason(worst);
        return detail.substring(0, Math.min(detail.length(), MAX_DETAIL_CHARS));
    }

    /** With no trouble, the radio has simply not been opened yet. */
    void closed(@Nullable Trouble trouble) {
        open = false;
        if (trouble == null) return;
        // The same cause at every retry is said once.
        if (down == null || down.fault() != trouble.fault()) {
            LOG.warn("{}: {}. Still trying", name, trouble.getMessage());
        }
        down = trouble;
    }

    void opened(List<Integer> listed, long nowUs) {
        open = true;
        aside.values().removeIf(each -> each.trouble().fault() == Fault.WRONG_CHANNEL);
        if (config.allListed() && !listed.isEmpty()) {
            wanted = listed.stream()
                    .distinct()
                    .sorted()
                    .limit(Schedule.MAX_SLOTS)
                    .toList();
        }
        List<Integer> unlisted = wanted.stream()
                .filter(mhz -> !listed.isEmpty() && !listed.contains(mhz))
                .toList();
        String problem = "the radio does not offer channel " + Channels.names(unlisted)
                + "; see 'amsniffer check', or set the country with 'iw reg set'";
        for (int mhz : unlisted) setAside(mhz, new Trouble(Fault.CHANNEL_REFUSED, problem), nowUs);
        update();
    }

    void setAside(int mhz, Trouble trouble, long nowUs) {
        Long lastUs = lastWaitUs.get(mhz);
        long waitUs = lastUs == null ? FIRST_RETRY_US : Math.min(2 * lastUs, LONGEST_RETRY_US);
        lastWaitUs.put(mhz, waitUs);
        if (wanted.stream().allMatch(other -> other == mhz || aside.containsKey(other))) down = null;
        aside.put(mhz, new Aside(trouble, nowUs + waitUs));
        if (lastUs == null
                && logs.computeIfAbsent(trouble.fault(), fault -> new Throttle(Duration.ofSeconds(30)))
                        .allows(nowUs)) {
            LOG.warn("{}: {}. Set aside for now; the other channels go on", name, trouble.getMessage());
        }
        update();
    }

    /** A channel that was set aside and is due for another try, or {@link RadioFacts#NO_MHZ}. */
    int dueForRetry(long nowUs) {
        for (Map.Entry<Integer, Aside> each : aside.entrySet()) {
            if (nowUs >= each.getValue().retryAtUs() && wants(each.getKey())) return each.getKey();
        }
        return RadioFacts.NO_MHZ;
    }

    void tuned(int mhz) {
        // Not on opening: some faults show only at the first tune, and would be logged anew at every retry.
        if (down != null) LOG.info("{} captures again", name);
        down = null;
        Aside was = aside.remove(mhz);
        if (was == null) return;
        if (was.trouble().fault() != Fault.WRONG_CHANNEL) {
            lastWaitUs.remove(mhz);
            LOG.info("{} can use channel {} again", name, Channels.name(mhz));
        }
        update();
    }

    long channelsWith(Fault fault) {
        return aside.values().stream()
                .filter(each -> each.trouble().fault() == fault)
                .count();
    }

    void wentDeaf(Trouble trouble) {
        if (deaf == null) LOG.warn("{}: {}", name, trouble.getMessage());
        deaf = trouble;
    }

    void heard() {
        if (deaf == null) return;
        LOG.info("{} hears frames again", name);
        deaf = null;
    }

    private @Nullable Trouble worst() {
        if (down != null) return down;
        if (deaf != null) return deaf;
        return aside.values().stream()
                .map(Aside::trouble)
                .max(Comparator.comparing(Trouble::fault))
                .orElse(null);
    }

    private void update() {
        List<Integer> now =
                wanted.stream().filter(mhz -> !aside.containsKey(mhz)).toList();
        if (!now.equals(usable)) usable = now;
    }
}

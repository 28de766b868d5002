package dingo.sniffer.health;

import dingo.error.Failure;
import dingo.proto.control.ControlMessage;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Throttle;
import dingo.sniffer.config.SnifferConfig;
import dingo.wifi.channel.Channels;
import dingo.wifi.frame.RadioFacts;
import java.time.Duration;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What is wrong with a radio, which channels that leaves it, and when to try the others again. */
public final class RadioHealth {
    private static final Logger LOG = LoggerFactory.getLogger(RadioHealth.class);
    private static final long FIRST_RETRY_US = 10 * Micros.SECOND;
    private static final long LONGEST_RETRY_US = 600 * Micros.SECOND;
    private static final int MAX_DETAIL_CHARS = 400;

    private record Aside(RadioException error, long retryAtUs) {}

    private final String name;
    private final SnifferConfig config;
    private final SortedMap<Integer, Aside> aside = new TreeMap<>();
    /** Kept when a channel comes back, since one that tunes may still turn out wrong. */
    private final Map<Integer, Long> lastWaitUs = new HashMap<>();

    private final Map<RadioFault, Throttle> logs = new EnumMap<>(RadioFault.class);
    private List<Integer> wanted;
    private List<Integer> usable;
    private boolean open = true;
    private @Nullable RadioException down;
    private @Nullable RadioException deaf;
    private @Nullable RadioException unheard;

    public RadioHealth(SnifferConfig config) {
        this.config = config;
        name = config.identity().name();
        wanted = config.channels();
        usable = wanted;
    }

    /** The channels to hop over. The list is replaced only when it changes. */
    public List<Integer> usable() {
        return usable;
    }

    public boolean isOpen() {
        return open;
    }

    public boolean isDeaf() {
        return deaf != null;
    }

    public boolean wants(int mhz) {
        return wanted.contains(mhz);
    }

    public String state() {
        RadioException worst = worst();
        return worst != null ? worst.fault().word() : open ? ControlMessage.Status.OK : "starting";
    }

    public String detail() {
        RadioException worst = worst();
        String detail = worst == null ? "" : Failure.reason(worst);
        return detail.substring(0, Math.min(detail.length(), MAX_DETAIL_CHARS));
    }

    /** With no error, the radio has simply not been opened yet. */
    public void closed(@Nullable RadioException error) {
        open = false;
        if (error == null) return;
        // The same cause at every retry is said once.
        if (down == null || down.fault() != error.fault()) {
            LOG.warn("{}: {}. Still trying", name, error.getMessage());
        }
        down = error;
    }

    public void opened(List<Integer> listed, long nowUs) {
        open = true;
        aside.values().removeIf(each -> each.error().fault() == RadioFault.WRONG_CHANNEL);
        wanted = config.channelsOn(listed);
        List<Integer> unlisted = wanted.stream()
                .filter(mhz -> !listed.isEmpty() && !listed.contains(mhz))
                .toList();
        String problem = "the radio does not offer channel " + Channels.names(unlisted)
                + "; see 'amsniffer check', or set the country with 'iw reg set'";
        for (int mhz : unlisted) setAside(mhz, new RadioException(RadioFault.CHANNEL_REFUSED, problem), nowUs);
        update();
    }

    public void setAside(int mhz, RadioException error, long nowUs) {
        Long lastUs = lastWaitUs.get(mhz);
        long waitUs = lastUs == null ? FIRST_RETRY_US : Math.min(2 * lastUs, LONGEST_RETRY_US);
        lastWaitUs.put(mhz, waitUs);
        if (wanted.stream().allMatch(other -> other == mhz || aside.containsKey(other))) down = null;
        aside.put(mhz, new Aside(error, nowUs + waitUs));
        if (lastUs == null && mayLog(error.fault(), nowUs)) {
            LOG.warn("{}: {}. Set aside for now; the other channels go on", name, error.getMessage());
        }
        update();
    }

    /** A channel that was set aside and is due for another try, or {@link RadioFacts#NO_MHZ}. */
    public int dueForRetry(long nowUs) {
        for (Map.Entry<Integer, Aside> each : aside.entrySet()) {
            if (nowUs >= each.getValue().retryAtUs() && wants(each.getKey())) return each.getKey();
        }
        return RadioFacts.NO_MHZ;
    }

    public void tuned(int mhz) {
        // Not on opening: some faults show only at the first tune, and would be logged anew at every retry.
        if (down != null) LOG.info("{} captures again", name);
        down = null;
        Aside was = aside.remove(mhz);
        if (was == null) return;
        if (was.error().fault() != RadioFault.WRONG_CHANNEL) {
            lastWaitUs.remove(mhz);
            LOG.info("{} can use channel {} again", name, Channels.name(mhz));
        }
        update();
    }

    public void narrowed(String why) {
        LOG.warn("{}: {}", name, why);
    }

    public long channelsWith(RadioFault fault) {
        return aside.values().stream()
                .filter(each -> each.error().fault() == fault)
                .count();
    }

    public void wentDeaf(RadioException error) {
        if (deaf == null) LOG.warn("{}: {}", name, error.getMessage());
        deaf = error;
    }

    public void heard() {
        if (deaf == null) return;
        LOG.info("{} hears frames again", name);
        deaf = null;
    }

    /** Takes the line that says whose data the radio cannot decode, or null if there is none. */
    public void dataUnheard(@Nullable String trouble, long nowUs) {
        if (trouble != null && unheard == null && mayLog(RadioFault.DATA_UNHEARD, nowUs)) {
            LOG.warn("{}: {}", name, trouble);
        }
        unheard = trouble == null ? null : new RadioException(RadioFault.DATA_UNHEARD, trouble);
    }

    private boolean mayLog(RadioFault fault, long nowUs) {
        return logs.computeIfAbsent(fault, any -> new Throttle(Duration.ofSeconds(30)))
                .allows(nowUs);
    }

    private @Nullable RadioException worst() {
        if (down != null) return down;
        if (deaf != null) return deaf;
        return Stream.concat(aside.values().stream().map(Aside::error), Stream.ofNullable(unheard))
                .max(Comparator.comparing(RadioException::fault))
                .orElse(null);
    }

    private void update() {
        List<Integer> now =
                wanted.stream().filter(mhz -> !aside.containsKey(mhz)).toList();
        if (!now.equals(usable)) usable = now;
    }
}

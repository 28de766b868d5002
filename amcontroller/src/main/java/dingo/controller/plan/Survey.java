package dingo.controller.plan;

import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import dingo.proto.schedule.Sweep;
import dingo.wifi.channel.Tuning;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a scheduler knows of one zone.
 *
 * @param neighbors name radios of the survey, each pair once
 * @param weights what one frame of a transmitter is worth; 1 for those not listed
 */
public record Survey(
        int cycleMs, int minDwellMs, List<Radio> radios, List<Pair> neighbors, Map<String, Double> weights) {
    /** Begins the name under which a transmitter's data frames are counted on a wide channel, apart from its others. */
    public static final String DATA_FROM = "data from ";
    /** Nothing leaks across this gap, so an address heard on both sides of it sent different frames. */
    public static final int LEAK_LIMIT_MHZ = 15;

    public Survey {
        radios = List.copyOf(radios);
        neighbors = List.copyOf(neighbors);
        weights = Collections.unmodifiableMap(new LinkedHashMap<>(weights));
    }

    public Survey(int cycleMs, int minDwellMs, List<Radio> radios, List<Pair> neighbors) {
        this(cycleMs, minDwellMs, radios, neighbors, Map.of());
    }

    /**
     * A radio, whose channels are kept in ascending order. It is deaf for {@code switchMs} after each hop.
     *
     * @param widthsMhz those that it can tune; empty if it takes no width from a schedule
     * @param revisitMs the longest time between visits to a channel, or 0 if it must visit all in each cycle
     * @param ownCycleMs its cycle if it cannot keep the zone's, or else 0
     * @param turns empty until {@link ZoneScheduler} has planned them
     */
    public record Radio(
            String id,
            int switchMs,
            List<Channel> channels,
            List<Integer> widthsMhz,
            int revisitMs,
            int ownCycleMs,
            List<List<Slot>> turns) {
        public Radio(String id, int switchMs, List<Channel> channels) {
            this(id, switchMs, channels, List.of(), 0, 0);
        }

        public Radio(
                String id,
                int switchMs,
                List<Channel> channels,
                List<Integer> widthsMhz,
                int revisitMs,
                int ownCycleMs) {
            this(id, switchMs, channels, widthsMhz, revisitMs, ownCycleMs, List.of());
        }

        public Radio {
            widthsMhz = List.copyOf(widthsMhz);
            channels = channels.stream()
                    .sorted(Comparator.comparingInt(Channel::mhz))
                    .toList();
        }

        List<Integer> frequencies() {
            return channels.stream().map(Channel::mhz).toList();
        }

        public Radio withOwnCycle(int cycleMs) {
            return new Radio(id, switchMs, channels, widthsMhz, 0, cycleMs, turns);
        }

        Radio withChannels(List<Channel> others) {
            return new Radio(id, switchMs, others, widthsMhz, revisitMs, ownCycleMs, turns);
        }

        Radio withTurns(List<List<Slot>> planned) {
            return new Radio(id, switchMs, channels, widthsMhz, revisitMs, ownCycleMs, planned);
        }

        int turnMs() {
            return turns.isEmpty() ? 0 : (int) Schedule.lengthMs(turns.get(0));
        }

        /** Gives each channel its dwell, and ends the cycle with the radio's turn. */
        Schedule schedule(int offsetMs, int[] dwellsMs) {
            return new Schedule(
                    offsetMs, Schedule.of(0, frequencies(), dwellsMs).slots(), turns);
        }

        /** The width to which it would be tuned for networks that send so wide, or 0 if it takes none. */
        int widthFor(int networksMhz) {
            return widthsMhz.stream()
                    .filter(width -> width <= networksMhz)
                    .max(Integer::compare)
                    .orElse(0);
        }

        /**
         * The minimum dwell, or more where switching would eat over half of it. On a cycle of its own, a radio listens
         * for as long as it switches, or until it is sure of a beacon.
         */
        public int shortestSlotMs(int minDwellMs) {
            int listensMs = ownCycleMs > 0 ? Math.min(switchMs, Sweep.BEACON_WAIT_MS) : 0;
            return Math.max(minDwellMs, switchMs + Math.max(listensMs, (minDwellMs + 1) / 2));
        }

        /** The channels that it must sweep in each cycle, or 0 if it needs no turns or they would take over half of its time. */
        public int visitsPerTurn(int cycleMs, int minDwellMs) {
            if (revisitMs <= cycleMs || !Sweep.isNeeded(channels.size())) return 0;
            // A new plan can put a turn off by a cycle, and one more is kept in hand.
            int cycles = Math.max(1, revisitMs / cycleMs - 2);
            int visits = (channels.size() + cycles - 1) / cycles;
            return (long) visits * Sweep.visitMs(switchMs, minDwellMs) <= cycleMs / 2 ? visits : 0;
        }
    }

    /**
     * What a radio heard on one channel. The figures have fractions because older samples count for less.
     *
     * @param frames the demand by which time is shared in proportion
     * @param heard frames by transmitter
     * @param widthMhz how wide the networks there send
     * @param sinceVisitMs how long ago the radio was last there for long enough to hear a beacon
     * @param named whether a Reduced Neighbor Report says that there is a network
     */
    public record Channel(
            int mhz,
            double listenedMs,
            double frames,
            Map<String, Double> heard,
            int widthMhz,
            int sinceVisitMs,
            boolean named) {
        public Channel(int mhz, double listenedMs, double frames, Map<String, Double> heard) {
            this(mhz, listenedMs, frames, heard, Tuning.NARROW_MHZ, 0, false);
        }

        public Channel {
            heard = Collections.unmodifiableMap(new LinkedHashMap<>(heard));
        }

        public Channel(int mhz, double listenedMs, double frames) {
            this(mhz, listenedMs, frames, Map.of());
        }

        public Channel withFrames(double demand) {
            return new Channel(mhz, listenedMs, demand, heard, widthMhz, sinceVisitMs, named);
        }

        Channel movedTo(int otherMhz) {
            return new Channel(otherMhz, listenedMs, frames, heard, widthMhz, sinceVisitMs, named);
        }

        public double framesPerMs() {
            return listenedMs > 0 ? frames / listenedMs : 0;
        }
    }

    /** Two radios, in either order. */
    public record Pair(String first, String second) {
        public Pair {
            if (first.compareTo(second) > 0) {
                String lower = second;
                second = first;
                first = lower;
            }
        }

        /** Radios have names like am001 and am002, for which a record's own hash is the same for thousands of pairs. */
        @Override
        public int hashCode() {
            return first.hashCode() * 0x9e3779b1 + second.hashCode();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Pair pair && first.equals(pair.first) && second.equals(pair.second);
        }
    }
}

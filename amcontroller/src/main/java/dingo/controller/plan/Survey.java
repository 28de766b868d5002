package dingo.controller.plan;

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
    public Survey {
        radios = List.copyOf(radios);
        neighbors = List.copyOf(neighbors);
        weights = Collections.unmodifiableMap(new LinkedHashMap<>(weights));
    }

    public Survey(int cycleMs, int minDwellMs, List<Radio> radios, List<Pair> neighbors) {
        this(cycleMs, minDwellMs, radios, neighbors, Map.of());
    }

    /** A radio, whose channels are kept in ascending order. It is deaf for {@code switchMs} after each hop. */
    public record Radio(String id, int switchMs, List<Channel> channels) {
        public Radio {
            channels = channels.stream()
                    .sorted(Comparator.comparingInt(Channel::mhz))
                    .toList();
        }

        List<Integer> frequencies() {
            return channels.stream().map(Channel::mhz).toList();
        }

        /** The minimum dwell, or more where switching would eat over half of it. */
        public int shortestSlotMs(int minDwellMs) {
            return Math.max(minDwellMs, switchMs + (minDwellMs + 1) / 2);
        }
    }

    /**
     * What a radio heard on one channel. The figures have fractions because older samples count for less.
     *
     * @param frames the demand by which time is shared in proportion
     * @param heard frames by transmitter
     */
    public record Channel(int mhz, double listenedMs, double frames, Map<String, Double> heard) {
        public Channel {
            heard = Collections.unmodifiableMap(new LinkedHashMap<>(heard));
        }

        public Channel(int mhz, double listenedMs, double frames) {
            this(mhz, listenedMs, frames, Map.of());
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

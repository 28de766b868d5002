package dingo.controller.plan;

import java.util.Comparator;
import java.util.List;

/** All that a scheduler knows of one zone. Neighbours name radios of the survey, each pair once. */
public record Survey(int cycleMs, int minDwellMs, List<Radio> radios, List<Pair> neighbors) {
    public Survey {
        radios = List.copyOf(radios);
        neighbors = List.copyOf(neighbors);
    }

    /** A radio, whose channels are kept in ascending order. It is deaf for {@code switchMs} after each hop. */
    public record Radio(String id, int switchMs, List<Channel> channels) {
        public Radio {
            channels = channels.stream()
                    .sorted(Comparator.comparingInt(Channel::mhz))
                    .toList();
        }

        /** The minimum dwell, or more where switching would eat over half of it. */
        public int shortestSlotMs(int minDwellMs) {
            return Math.max(minDwellMs, switchMs + (minDwellMs + 1) / 2);
        }
    }

    /** What a radio heard on one channel. The figures have fractions because older samples count for less. */
    public record Channel(int mhz, double listenedMs, double frames) {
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
    }
}

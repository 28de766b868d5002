package dingo.controller.core;

import java.util.List;
import java.util.Map;

/**
 * The merged stream of late, in whole seconds.
 *
 * @param frames unique frames in each second of at most five minutes, oldest first
 * @param copies the same, counted once for each receiver
 * @param receivers the last minute's frames with 1, 2, … receivers; the last entry takes all with more
 * @param channels the last minute's frames by the MHz of their strongest receiver
 */
public record Throughput(List<Long> frames, List<Long> copies, List<Long> receivers, Map<Integer, Long> channels) {
    public static final int RECENT_SECONDS = 60;
}

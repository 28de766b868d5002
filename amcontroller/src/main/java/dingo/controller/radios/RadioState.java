package dingo.controller.radios;

import dingo.proto.schedule.Schedule;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One radio as an operator sees it. It never changes, so any thread may read it.
 *
 * @param state {@code ok}, {@link #GONE}, or the sniffer's word for what is wrong, which {@code detail} explains
 * @param silentUs the time since it was last heard from
 * @param clock null until it has answered a ping
 * @param counters the sniffer's own, since it started
 * @param droppedLately how far each of its {@code dropped_} counters rose in the last 30 to 60 s, if at all
 * @param schedule the one planned for it, if any
 * @param refusal why it turned that schedule down; empty if it did not
 * @param streaming whether the merger has passed on a frame of its in the last 30 s
 */
public record RadioState(
        String id,
        String zone,
        String state,
        String detail,
        long silentUs,
        List<Integer> channels,
        int switchUs,
        @Nullable Clock clock,
        Map<String, Long> counters,
        Map<String, Long> droppedLately,
        @Nullable Schedule schedule,
        boolean following,
        String refusal,
        boolean streaming) {
    public static final String GONE = "gone";

    /** How far the monitor's clock is ahead of the controller's, known to within half the round trip. */
    public record Clock(long offsetUs, long roundTripUs) {}

    public boolean isGone() {
        return state.equals(GONE);
    }

    RadioState gone(String why, long laterUs) {
        return new RadioState(
                id,
                zone,
                GONE,
                why,
                silentUs + laterUs,
                channels,
                switchUs,
                clock,
                counters,
                Map.of(),
                null,
                false,
                "",
                false);
    }
}

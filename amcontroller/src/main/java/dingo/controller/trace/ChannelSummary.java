package dingo.controller.trace;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One channel over a whole capture. The figures that can be null are percentages, and are null where they are unknown.
 *
 * @param mhz 0 for the frames that name no channel
 * @param airtime the time that it was busy: decoded or reserved, or as its networks announce if that is more
 * @param decodedAirtime the time of the frames that were decoded
 * @param announcedLoad the median of what its networks announce
 * @param dataHeard of the data frames known to have been sent, those that were decoded
 * @param retries of the data frames decoded
 */
public record ChannelSummary(
        int mhz,
        long frames,
        long listenedMs,
        @Nullable Double airtime,
        @Nullable Double decodedAirtime,
        @Nullable Double announcedLoad,
        @Nullable Double dataHeard,
        @Nullable Double retries,
        @JsonIgnore List<Point> points) {
    /** The same figures for a stretch of time, for a plot. */
    public record Point(
            long timeUs,
            long durationUs,
            @Nullable Double airtime,
            @Nullable Double decodedAirtime,
            @Nullable Double retries,
            @Nullable Double framesPerSecond) {}

    /** Whether most of its data is known to have been missed, so that nothing can be said for its links. */
    @JsonIgnore
    public boolean isMostlyUnheard() {
        return dataHeard != null && dataHeard < 50;
    }
}

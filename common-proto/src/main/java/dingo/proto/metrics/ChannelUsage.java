package dingo.proto.metrics;

import java.util.Map;

/**
 * How one channel was used in one period, as one radio heard it. A percentage that is not known is NaN.
 *
 * @param decodedPercent the time of the frames that were decoded
 * @param measuredPercent that, and the time reserved for frames that were not
 * @param announcedPercent the median of the loads that the channel's networks announce
 * @param dataMissed data frames that are known to have been sent, and were not decoded
 * @param retries among the data frames decoded
 */
public record ChannelUsage(
        int mhz,
        long frames,
        long listenedUs,
        double decodedPercent,
        double measuredPercent,
        double announcedPercent,
        long dataDecoded,
        long dataMissed,
        long retries,
        Map<Long, Integer> missedByBss) {}

package dingo.sniffer.hop.strategy;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.schedule.Schedule;
import dingo.runtime.core.Micros;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** Plans the time limit for every channel, and lets each visit end once it has counted enough. */
final class EqualCount implements Strategy {
    private final long untilFrames;
    private final int untilClients;
    private final long maxDwellMs;
    private final long minListenUs;

    EqualCount(long untilFrames, int untilClients, Duration maxDwell, Duration minDwell) {
        this.untilFrames = untilFrames;
        this.untilClients = untilClients;
        maxDwellMs = maxDwell.toMillis();
        minListenUs = DwellLimits.minListenUs(minDwell);
    }

    @Override
    public Schedule next(List<ChannelCount> latest, int switchUs) {
        long[] dwellsMs = new long[latest.size()];
        Arrays.fill(dwellsMs, DwellLimits.shortestMs(Math.max(minListenUs, maxDwellMs * Micros.MILLISECOND), switchUs));
        return DwellLimits.fit(latest.stream().mapToInt(ChannelCount::mhz).toArray(), dwellsMs);
    }

    @Override
    public long minListenUs() {
        return minListenUs;
    }

    @Override
    public boolean hasEnough(long frames, int clients) {
        return (untilFrames > 0 && frames >= untilFrames) || (untilClients > 0 && clients >= untilClients);
    }
}

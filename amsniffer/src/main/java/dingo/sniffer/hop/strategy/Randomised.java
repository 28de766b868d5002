package dingo.sniffer.hop.strategy;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import dingo.proto.schedule.Sweep;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.random.RandomGenerator;

/** Shuffles another strategy's visits, and draws each dwell evenly from a range that is centred on the planned one. */
final class Randomised implements Strategy {
    private final Strategy plain;
    private final RandomGenerator random;

    Randomised(Strategy plain, RandomGenerator random) {
        this.plain = plain;
        this.random = random;
    }

    @Override
    public Schedule next(List<ChannelCount> latest, int switchUs) {
        var left = new ArrayList<>(plain.next(latest, switchUs).slots());
        long sweepMs = plain instanceof TakingTurns && Sweep.isNeeded(latest.size())
                ? TakingTurns.visitMs(minListenUs(), switchUs)
                : Long.MAX_VALUE;
        long shortestMs = DwellLimits.shortestMs(minListenUs(), switchUs);
        int[] mhz = new int[left.size()];
        long[] dwellsMs = new long[left.size()];
        for (int i = 0; i < mhz.length; i++) {
            Slot slot = left.remove(random.nextInt(left.size()));
            // A visit that was planned to take in a beacon still does.
            long floorMs = slot.dwellMs() >= sweepMs ? sweepMs : shortestMs;
            // An equal count's dwell is a limit, not a mean: the traffic decides when the visit ends.
            long spreadMs = plain instanceof EqualCount ? 0 : Math.max(0, slot.dwellMs() - floorMs);
            mhz[i] = slot.mhz();
            dwellsMs[i] = slot.dwellMs() + random.nextLong(-spreadMs, spreadMs + 1);
        }
        return DwellLimits.fit(mhz, dwellsMs);
    }

    @Override
    public void named(Collection<Integer> channels) {
        plain.named(channels);
    }

    @Override
    public long minListenUs() {
        return plain.minListenUs();
    }

    @Override
    public boolean hasEnough(long frames, int clients) {
        return plain.hasEnough(frames, clients);
    }
}

package dingo.sniffer.hop;

import dingo.runtime.core.Micros;
import java.util.HashMap;
import java.util.Map;

/** Notices a channel to which the radio claims to tune while its frames come from another. */
final class WrongChannelDetector {
    /** Frames from the channel just left may still be on their way for this long. */
    private static final long STALE_US = 250 * Micros.MILLISECOND;

    private static final long OCCASION_US = 500 * Micros.MILLISECOND;
    private static final int OCCASIONS = 3;

    private record Misfits(int occasions, long lastUs) {}

    private final Map<Integer, Misfits> misfits = new HashMap<>();

    /** Takes a frame captured during a stay. Returns whether that stay's channel is now known to be wrong. */
    boolean isWrong(TunedRadio.Stay stay, int frameMhz, long capturedUs) {
        if (frameMhz == stay.mhz()) {
            if (!misfits.isEmpty()) misfits.remove(frameMhz);
            return false;
        }
        if (frameMhz == stay.previousMhz() && capturedUs - stay.fromUs() < STALE_US) return false;
        Misfits known = misfits.getOrDefault(stay.mhz(), new Misfits(0, Micros.LONG_AGO));
        if (capturedUs - known.lastUs() < OCCASION_US) return false;
        boolean wrong = known.occasions() + 1 >= OCCASIONS;
        if (wrong) misfits.remove(stay.mhz());
        else misfits.put(stay.mhz(), new Misfits(known.occasions() + 1, capturedUs));
        return wrong;
    }
}

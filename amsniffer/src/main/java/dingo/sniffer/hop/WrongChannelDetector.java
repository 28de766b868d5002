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

    private record Mismatches(int occasions, long lastUs) {}

    private final Map<Integer, Mismatches> mismatches = new HashMap<>();

    /** Takes a frame captured during a stay. Returns whether that stay's channel is now known to be wrong. */
    boolean isWrong(TunedRadio.Stay stay, int frameMhz, long capturedUs) {
        if (frameMhz == stay.mhz()) {
            if (!mismatches.isEmpty()) mismatches.remove(frameMhz);
            return false;
        }
        if (frameMhz == stay.previousMhz() && capturedUs - stay.fromUs() < STALE_US) return false;
        Mismatches known = mismatches.getOrDefault(stay.mhz(), new Mismatches(0, Micros.LONG_AGO));
        if (capturedUs - known.lastUs() < OCCASION_US) return false;
        boolean wrong = known.occasions() + 1 >= OCCASIONS;
        if (wrong) mismatches.remove(stay.mhz());
        else mismatches.put(stay.mhz(), new Mismatches(known.occasions() + 1, capturedUs));
        return wrong;
    }
}

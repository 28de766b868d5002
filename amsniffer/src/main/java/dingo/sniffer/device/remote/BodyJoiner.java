package dingo.sniffer.device.remote;

import dingo.runtime.core.Micros;
import dingo.sniffer.decode.FrameHandler;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives each frame that the first tcpdump cut short the whole body that the second one sends. Only the first says
 * which frames there were, and in which order, so a second that fails costs bodies and never frames. Owned by one
 * thread.
 */
final class BodyJoiner {
    /** How long a frame, and those behind it, wait for its whole copy. */
    static final long WAIT_US = 100 * Micros.MILLISECOND;

    /** The first tcpdump may lag by all that its buffer holds. */
    private static final int MAX_EARLY_COPIES = 512;

    private static final int MAX_WAITING = 8192;

    /** What tells one frame's two copies from those of others. A retry has another header, or else the same body. */
    private record Key(MacHeader header, int digest) {
        static Key of(FrameReport report) {
            return new Key(report.header(), report.digest());
        }
    }

    /** {@code awaited} is null if no other body will come. */
    private record Waiting(
            FrameReport report,
            FrameBody body,
            long capturedUs,
            @Nullable Key awaited,
            long untilUs) {}

    private final FrameHandler frames;
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private final Map<Key, Deque<FrameBody>> early = new LinkedHashMap<>();
    private int earlyCopies;
    private int missedInARow;

    BodyJoiner(FrameHandler frames) {
        this.frames = frames;
    }

    /** Takes a frame of the first tcpdump. {@code cut} is whether the second is to send more of it. */
    void frame(FrameReport report, FrameBody body, boolean cut, long capturedUs, long nowUs) {
        Key awaited = cut && !body.isEmpty() ? Key.of(report) : null;
        waiting.add(new Waiting(report, body, capturedUs, awaited, nowUs + WAIT_US));
        release(nowUs);
    }

    /** Takes a frame of the second tcpdump. */
    void wholeCopy(FrameReport report, FrameBody body, long nowUs) {
        if (earlyCopies >= MAX_EARLY_COPIES) take(early.keySet().iterator().next());
        early.computeIfAbsent(Key.of(report), key -> new ArrayDeque<>(1)).add(body);
        earlyCopies++;
        release(nowUs);
    }

    /** Hands on the frames that need wait no longer. Returns whether any still wait. */
    boolean release(long nowUs) {
        for (Waiting first = waiting.peek(); first != null; first = waiting.peek()) {
            FrameBody whole = first.awaited == null ? null : take(first.awaited);
            if (first.awaited != null) {
                if (whole == null && nowUs < first.untilUs && waiting.size() < MAX_WAITING) return true;
                missedInARow = whole == null ? missedInARow + 1 : 0;
            }
            waiting.remove();
            frames.frame(first.report, whole == null ? first.body : whole, first.capturedUs);
        }
        return false;
    }

    /** For how many of the latest cut frames no whole copy came. */
    int missedInARow() {
        return missedInARow;
    }

    private @Nullable FrameBody take(Key key) {
        Deque<FrameBody> copies = early.get(key);
        if (copies == null) return null;
        if (copies.size() == 1) early.remove(key);
        earlyCopies--;
        return copies.remove();
    }
}

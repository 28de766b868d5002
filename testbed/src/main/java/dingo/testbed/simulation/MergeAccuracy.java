package dingo.testbed.simulation;

import dingo.testbed.air.Transmission;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Receiver;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Scores a merger against the air's truth. Each merged frame may stand for one of the transmissions that its copies
 * really came from: a frame that finds all of them taken is a repeat, and a transmission left over is lost. It keeps
 * every transmission, so it suits minutes of air and not hours.
 */
public final class MergeAccuracy {
    /** Shares of the transmissions that some radio heard; {@code misordered} is of the frames that occur once. */
    public record Figures(long transmissions, double lost, double repeated, double misordered) {
        public double wrong() {
            return lost + repeated;
        }
    }

    private record Source(String radio, MacHeader header, int length) {}

    private final Map<Source, Deque<Transmission>> unmerged = new HashMap<>();
    private final List<Transmission> heard = new ArrayList<>();
    private final Set<Long> claimed = new HashSet<>();
    private final List<Transmission> repeats = new ArrayList<>();
    private final List<Transmission> unique = new ArrayList<>();

    public static MergeAccuracy of(Deployment deployment) {
        var accuracy = new MergeAccuracy();
        deployment.onCopy((monitor, report, truth) -> accuracy.addCopy(monitor.name(), report, truth));
        deployment.onFrame(accuracy::addFrame);
        return accuracy;
    }

    private void addCopy(String radio, FrameReport report, Transmission truth) {
        unmerged.computeIfAbsent(new Source(radio, report.header(), report.length()), source -> new ArrayDeque<>(2))
                .add(truth);
        if (heard.isEmpty() || heard.get(heard.size() - 1).serial() != truth.serial()) heard.add(truth);
    }

    private void addFrame(MergedFrame frame) {
        var truths = new ArrayList<Transmission>();
        for (Receiver receiver : frame.receivers()) {
            var source = new Source(receiver.radio(), frame.header(), frame.length());
            Deque<Transmission> waiting = Objects.requireNonNull(unmerged.get(source), "the merger made a copy up");
            truths.add(waiting.remove());
            if (waiting.isEmpty()) unmerged.remove(source);
        }
        truths.sort(Comparator.comparingLong(Transmission::serial));
        for (Transmission truth : truths) {
            if (!claimed.add(truth.serial())) continue;
            if (frame.header().sequence() > 0 && !frame.header().retry()) unique.add(truth);
            return;
        }
        repeats.add(truths.get(0));
    }

    /** For the transmissions in a span of true time. The deployment must have drained past its end. */
    public Figures between(long fromUs, long untilUs) {
        return between(fromUs, untilUs, truth -> true);
    }

    public Figures between(long fromUs, long untilUs, Predicate<Transmission> kind) {
        Predicate<Transmission> inSpan = kind.and(truth -> truth.trueUs() >= fromUs && truth.trueUs() < untilUs);
        long all = heard.stream().filter(inSpan).count();
        long lost = heard.stream()
                .filter(inSpan)
                .filter(truth -> !claimed.contains(truth.serial()))
                .count();
        long[] times =
                unique.stream().filter(inSpan).mapToLong(Transmission::startUs).toArray();
        long backwards = IntStream.range(1, times.length)
                .filter(i -> times[i] < times[i - 1])
                .count();
        double total = (double) Math.max(1, all);
        return new Figures(
                all,
                lost / total,
                repeats.stream().filter(inSpan).count() / total,
                backwards / (double) Math.max(1, times.length));
    }
}

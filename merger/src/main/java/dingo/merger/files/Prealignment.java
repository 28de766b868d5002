package dingo.merger.files;

import dingo.merger.dedup.Sameness;
import dingo.merger.sync.Stamps;
import dingo.proto.link.Identity;
import dingo.runtime.core.Micros;
import dingo.wifi.capture.CaptureReader;
import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.radioheader.DecodedFrame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds how far apart the traces' clocks are, however far that is, by reading ever longer beginnings until every trace
 * is tied to the rest or has ended. To bound memory it keeps a sample of frames, chosen by their keys, so that all
 * traces keep the same ones.
 */
final class Prealignment implements AutoCloseable {
    private static final int FIRST_ROUND_FRAMES = 2048;
    private static final int MAX_SIGHTINGS = 1 << 17;
    private static final int MAX_SIGHTINGS_OF_A_KEY = 12;
    /** A clock that reads before 2000 was never set, and is used as the reference only if there is no other. */
    private static final long SET_CLOCK_US = 946_684_800 * Micros.SECOND;

    private static final long NO_BODY = 0;

    /** Says that two traces, by their positions in the list, heard one frame at these local times. */
    record Link(int teacher, int pupil, Matches.Tie tie) {}

    private record Sighting(int trace, long localUs, long bodyStart) {}

    /** The sightings of one header. */
    private static final class Seen {
        final List<Sighting> sightings = new ArrayList<>(2);
        boolean recurs;
    }

    private static final class Cursor {
        final CaptureReader reader;
        final Stamps stamps = new Stamps();
        long firstUs = Micros.NEVER;
        long candidates;
        boolean ended;

        Cursor(Trace trace) {
            reader = trace.open();
        }
    }

    private final List<Cursor> cursors = new ArrayList<>();
    private final Map<Long, Seen> sightings = new HashMap<>();
    private final SortedMap<Integer, Matches> pairs = new TreeMap<>();
    private int sightingCount;
    private long sampleMask;

    private Prealignment() {}

    /** The links of a spanning forest, each teacher before its pupils. */
    static List<Link> of(List<Trace> traces, Progress progress) {
        if (traces.size() < 2) return List.of();
        try (var search = new Prealignment()) {
            for (Trace trace : traces) search.cursors.add(new Cursor(trace));
            for (long frames = FIRST_ROUND_FRAMES; ; frames *= 2) {
                for (int i = 0; i < traces.size(); i++) search.read(i, frames, progress);
                List<Link> links = search.spanningForest();
                if (links.size() == traces.size() - 1 || search.cursors.stream().allMatch(cursor -> cursor.ended)) {
                    return links;
                }
            }
        }
    }

    @Override
    public void close() {
        for (Cursor cursor : cursors) cursor.reader.close();
    }

    private void read(int trace, long frames, Progress progress) {
        Cursor cursor = cursors.get(trace);
        for (long i = 0; i < frames && !cursor.ended; i++) {
            DecodedFrame frame = cursor.reader.next();
            if (frame == null) cursor.ended = true;
            else see(trace, cursor, frame);
            if ((i & 0xffff) == 0) {
                progress.at(
                        "Comparing clocks",
                        cursors.stream()
                                .mapToLong(each -> each.reader.bytesRead())
                                .sum());
            }
        }
    }

    private void see(int trace, Cursor cursor, DecodedFrame frame) {
        FrameReport report = frame.report();
        long localUs = cursor.stamps.localUs(report.timeUs(), report.radio().tsftUs());
        if (cursor.firstUs == Micros.NEVER) cursor.firstUs = localUs;
        boolean beacon = Sameness.isBeacon(report);
        if (!beacon && !Sameness.isUnique(report)) return;
        long bodyStart = frame.bodyLength() >= Long.BYTES ? Bytes.int64(frame.copyBody(), 0) : NO_BODY;
        long key = Sameness.key(report, Identity.DEFAULT_ZONE);
        if (!Sameness.isUnique(report)) {
            // Beacons that all have sequence number 0 still differ in the timestamp that begins their body.
            if (bodyStart == NO_BODY) return;
            key ^= (bodyStart * 0x9e3779b97f4a7c15L) >>> 24;
        }
        cursor.candidates++;
        if ((key & sampleMask) != 0) return;
        Seen seen = sightings.computeIfAbsent(key, k -> new Seen());
        List<Sighting> earlier = seen.sightings;
        for (Sighting other : earlier) {
            boolean compared = bodyStart != NO_BODY && other.bodyStart() != NO_BODY;
            if (compared && bodyStart != other.bodyStart()) continue;
            seen.recurs |= other.trace() == trace;
            if (seen.recurs) return;
            boolean first = trace < other.trace();
            pairs.computeIfAbsent(pair(trace, other.trace()), pair -> new Matches())
                    .add(new Matches.Match(
                            first ? localUs : other.localUs(),
                            first ? other.localUs() : localUs,
                            report.header().transmitter(),
                            compared && beacon,
                            () -> seen.recurs));
        }
        if (earlier.size() < MAX_SIGHTINGS_OF_A_KEY) {
            earlier.add(new Sighting(trace, localUs, bodyStart));
            if (++sightingCount > MAX_SIGHTINGS) halveSample();
        }
    }

    private void halveSample() {
        sampleMask = 2 * sampleMask + 1;
        sightings.keySet().removeIf(key -> (key & sampleMask) != 0);
        sightingCount = sightings.values().stream()
                .mapToInt(seen -> seen.sightings.size())
                .sum();
    }

    private int pair(int a, int b) {
        return Math.min(a, b) * cursors.size() + Math.max(a, b);
    }

    /** Prim's algorithm, from the first trace with a set clock, along the best-supported ties. */
    private List<Link> spanningForest() {
        var ties = new HashMap<Integer, List<Link>>();
        pairs.forEach((pair, matches) -> {
            int a = pair / cursors.size();
            int b = pair % cursors.size();
            matches.tie(Math.min(wholeSize(a), wholeSize(b))).ifPresent(tie -> {
                ties.computeIfAbsent(a, trace -> new ArrayList<>()).add(new Link(a, b, tie));
                ties.computeIfAbsent(b, trace -> new ArrayList<>()).add(new Link(b, a, tie.reversed()));
            });
        });
        var links = new ArrayList<Link>();
        var reached = new HashSet<Integer>();
        var frontier = new PriorityQueue<Link>(
                Comparator.comparingInt(link -> -link.tie().support()));
        List<Integer> roots = IntStream.range(0, cursors.size())
                .boxed()
                .sorted(Comparator.comparing(trace -> cursors.get(trace).firstUs < SET_CLOCK_US))
                .toList();
        for (int root : roots) {
            if (reached.add(root)) frontier.addAll(ties.getOrDefault(root, List.of()));
            while (!frontier.isEmpty()) {
                Link link = frontier.remove();
                if (!reached.add(link.pupil())) continue;
                links.add(link);
                frontier.addAll(ties.getOrDefault(link.pupil(), List.of()));
            }
        }
        return links;
    }

    private long wholeSize(int trace) {
        return cursors.get(trace).ended ? cursors.get(trace).candidates : Long.MAX_VALUE;
    }
}

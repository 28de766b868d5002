package dingo.merger.files;

import dingo.merger.copies.FrameIdentity;
import dingo.merger.copies.Tolerances;
import dingo.merger.sync.Match;
import dingo.merger.sync.OffsetVotes;
import dingo.merger.sync.Stamps;
import dingo.proto.link.Identity;
import dingo.wifi.capture.CaptureReader;
import dingo.wifi.frame.BodyDigest;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.radioheader.DecodedFrame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds how far apart the traces' clocks are, however far that is, by reading ever longer beginnings until every trace
 * is tied to the rest or has ended. To bound memory it keeps each trace's first frames, where any overlap with an
 * earlier trace begins, and a sample of the rest. The sample goes by key, so that all traces keep the same frames.
 */
final class Prealignment implements AutoCloseable {
    private static final int FIRST_ROUND_FRAMES = 2048;
    private static final int MAX_SIGHTINGS = 1 << 17;
    private static final int MAX_SIGHTINGS_OF_A_KEY = 32;

    /** Says that two traces, by their positions in the list, heard one frame. */
    record Link(int a, int b, Match match) {}

    private record Sighting(int trace, long localUs, int length, int digest, boolean early) {}

    private static final class Cursor {
        final CaptureReader reader;
        final Stamps stamps = new Stamps();
        long candidates;
        boolean ended;
        /** Equal for traces that are tied. */
        int group;

        Cursor(Trace trace, int group) {
            reader = trace.open();
            this.group = group;
        }
    }

    private final List<Cursor> cursors = new ArrayList<>();
    private final Map<Long, List<Sighting>> sightings = new HashMap<>();
    private final Map<Integer, OffsetVotes> pairs = new HashMap<>();
    private final List<Link> links = new ArrayList<>();
    private int sightingCount;
    private long sampleMask;

    private Prealignment() {}

    /** The links of a spanning forest. */
    static List<Link> of(List<Trace> traces, Progress progress) {
        if (traces.size() < 2) return List.of();
        try (var search = new Prealignment()) {
            for (Trace trace : traces) search.cursors.add(new Cursor(trace, search.cursors.size()));
            for (long frames = FIRST_ROUND_FRAMES; !search.isDone(); frames *= 2) {
                for (int i = 0; i < traces.size(); i++) search.read(i, frames, progress);
            }
            return search.links;
        }
    }

    @Override
    public void close() {
        for (Cursor cursor : cursors) cursor.reader.close();
    }

    private boolean isDone() {
        return links.size() == cursors.size() - 1 || cursors.stream().allMatch(cursor -> cursor.ended);
    }

    private void read(int trace, long frames, Progress progress) {
        Cursor cursor = cursors.get(trace);
        for (long i = 0; i < frames && !cursor.ended && links.size() < cursors.size() - 1; i++) {
            DecodedFrame frame = cursor.reader.next();
            if (frame == null) cursor.ended = true;
            else see(trace, cursor, frame.report());
            if ((i & 0xffff) == 0) {
                progress.at(
                        "Comparing clocks",
                        cursors.stream()
                                .mapToLong(each -> each.reader.bytesRead())
                                .sum());
            }
        }
    }

    private void see(int trace, Cursor cursor, FrameReport frame) {
        long localUs = cursor.stamps.localUs(frame.timeUs(), frame.radio().tsftUs());
        if (!FrameIdentity.occursOnce(frame)) return;
        long key = FrameIdentity.referenceKey(FrameIdentity.key(frame, Identity.DEFAULT_ZONE), frame);
        boolean early = cursor.candidates++ < MAX_SIGHTINGS / 2 / cursors.size();
        var sighting = new Sighting(trace, localUs, frame.length(), frame.digest(), early);
        List<Sighting> earlier = sightings.getOrDefault(key, List.of());
        if (!earlier.isEmpty()) compare(sighting, frame.header(), earlier);
        if ((early || (key & sampleMask) == 0) && earlier.size() < MAX_SIGHTINGS_OF_A_KEY) {
            sightings.computeIfAbsent(key, k -> new ArrayList<>(2)).add(sighting);
            if (++sightingCount > MAX_SIGHTINGS) halveSample();
        }
    }

    private void compare(Sighting own, MacHeader header, List<Sighting> earlier) {
        var alike = new HashMap<Integer, Sighting>();
        for (Sighting other : earlier) {
            if (!FrameIdentity.bodiesAgree(own.length(), own.digest(), other.length(), other.digest())) continue;
            // A frame that recurs in one trace proves nothing.
            if (other.trace() == own.trace() || alike.put(other.trace(), other) != null) return;
        }
        for (Sighting other : alike.values()) {
            if (own.trace() < other.trace()) vote(own, other, header);
            else vote(other, own, header);
        }
    }

    private void vote(Sighting a, Sighting b, MacHeader header) {
        int group = cursors.get(a.trace()).group;
        int otherGroup = cursors.get(b.trace()).group;
        if (group == otherGroup) return;
        boolean digested = a.digest() != BodyDigest.NONE && a.digest() == b.digest();
        var match = new Match(a.localUs(), 0, b.localUs(), 0, header, digested, false);
        List<Match> run = pairs.computeIfAbsent(a.trace() * cursors.size() + b.trace(), pair -> new OffsetVotes())
                .add(match, match.gapUs(), (double) Tolerances.AGREE_US);
        if (run.isEmpty()) return;
        links.add(new Link(a.trace(), b.trace(), run.get(0)));
        for (Cursor cursor : cursors) {
            if (cursor.group == otherGroup) cursor.group = group;
        }
    }

    private void halveSample() {
        sampleMask = 2 * sampleMask + 1;
        sightings.forEach((key, list) -> list.removeIf(sighting -> !sighting.early() && (key & sampleMask) != 0));
        sightings.values().removeIf(List::isEmpty);
        sightingCount = sightings.values().stream().mapToInt(List::size).sum();
    }
}

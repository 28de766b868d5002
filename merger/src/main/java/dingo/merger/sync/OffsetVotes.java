package dingo.merger.sync;

import dingo.merger.copies.Tolerances;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.BodyDigest;
import dingo.wifi.frame.MacHeader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gathers matches that put two clocks the same distance apart, until chance cannot explain them. Chance gives much:
 * sequence numbers wrap, so a steady sender repeats whole runs of headers with the same spacing, and a phone repeats a
 * whole scan hours later.
 */
public final class OffsetVotes {
    private static final int MAX_RUNS = 8;
    private static final int MAX_MATCHES = 256;
    private static final int SEQUENCE_NUMBERS = 4096;
    /** A scan, or what a client sends on joining, is over within this, and recurs as a whole. */
    private static final long BURST_US = 2 * Micros.SECOND;
    /** A gap that is this small a part of a sender's lap is not a lap. */
    private static final int PARTS_OF_A_LAP = 8;

    private static final class Sender {
        long lastUs;
        int lastSequence;
        double usPerNumber = Double.NaN;
        long countedUs = Micros.LONG_AGO;
    }

    private static final class Run {
        final List<Match> matches = new ArrayList<>();
        final Map<Long, Sender> senders = new HashMap<>();
        int evidence;

        Match last() {
            return matches.get(matches.size() - 1);
        }
    }

    private final List<Run> runs = new ArrayList<>();

    /**
     * Returns the matches of this one's run if they are now convincing, and otherwise none.
     *
     * @param surpriseUs how far the match is from what was expected of the clocks
     * @param noiseUs how far apart two matches of one offset may be
     */
    public List<Match> add(Match match, long surpriseUs, double noiseUs) {
        Run run = runOf(match, noiseUs);
        if (run.matches.size() == MAX_MATCHES) run.matches.remove(MAX_MATCHES - 1);
        run.matches.add(match);
        run.evidence = Math.min(Tolerances.EVIDENCE, run.evidence + weigh(match, Math.abs(surpriseUs), run));
        return run.evidence == Tolerances.EVIDENCE ? run.matches : List.of();
    }

    void clear() {
        runs.clear();
    }

    private Run runOf(Match match, double noiseUs) {
        for (Run run : runs) {
            Match last = run.last();
            double driftedUs =
                    Math.min((double) Tolerances.STEP_US, Tolerances.DRIFT * Math.abs(match.aUs() - last.aUs()));
            if (Math.abs(match.gapUs() - last.gapUs()) <= noiseUs + driftedUs) return run;
        }
        if (runs.size() == MAX_RUNS) runs.remove(Collections.min(runs, Comparator.comparingInt(run -> run.evidence)));
        runs.add(new Run());
        return runs.get(runs.size() - 1);
    }

    private static int weigh(Match match, long surpriseUs, Run run) {
        MacHeader header = match.header();
        // No two beacons have one timestamp.
        if (match.digested() && BodyDigest.hasTimestamp(header)) return Tolerances.EVIDENCE;
        if (run.senders.size() == MAX_MATCHES) run.senders.clear();
        Sender sender = run.senders.get(header.transmitter());
        boolean management = header.type() == MacHeader.MANAGEMENT;
        boolean unforeseen =
                sender == null ? management && !BodyDigest.hasTimestamp(header) : isNoLap(match, surpriseUs, sender);
        if (sender == null) {
            sender = new Sender();
            run.senders.put(header.transmitter(), sender);
        }
        sender.lastUs = match.aUs();
        sender.lastSequence = header.sequence();
        if (!unforeseen && !match.digested()) return 0;
        // Nothing but a scan, which may send one header on each channel, recurs so soon.
        if (surpriseUs < BURST_US / 2 && !match.isProbeRequest()) return 2;
        long apartUs = management ? BURST_US : unforeseen ? 0 : BURST_US / 10;
        if (Math.abs(match.aUs() - sender.countedUs) < apartUs) return 0;
        sender.countedUs = match.aUs();
        return 1;
    }

    /** Whether the sender's numbers take too long to wrap, or run too unevenly, for another lap to have matched. */
    private static boolean isNoLap(Match match, long surpriseUs, Sender sender) {
        int numbers = (match.header().sequence() - sender.lastSequence) & (SEQUENCE_NUMBERS - 1);
        if (numbers == 0) return false;
        double elapsedUs = (double) Math.abs(match.aUs() - sender.lastUs);
        double steadyUs = sender.usPerNumber * numbers;
        sender.usPerNumber = elapsedUs / numbers;
        return (double) surpriseUs < sender.usPerNumber * SEQUENCE_NUMBERS / PARTS_OF_A_LAP
                || Math.abs(elapsedUs - steadyUs) > Tolerances.AGREE_US + steadyUs / 4;
    }
}

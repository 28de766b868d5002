package dingo.merger.sync;

import dingo.merger.copies.Tolerances;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the frames that two radios share say of their clocks: the gap between them, its noise, and its steps. */
final class ClockPair {
    /** The noise is averaged over about this many matches. */
    private static final int NOISE_MATCHES = 256;
    /** The assumed noise counts for this many. */
    private static final int ASSUMED_MATCHES = 4;
    /** The greatest surprise is forgotten over about a thousand matches. */
    private static final double GREATEST_DECAY = 0.999;
    /** Fewer surprises in a row are noise. More may be a step, which must not pass for noise. */
    private static final int MATCHES_FOR_A_STEP = 4;

    final RadioStream a;
    final RadioStream b;

    private final OffsetVotes votes = new OffsetVotes();
    private @Nullable OffsetTrack track;
    private long frames;
    private int surprises;
    private long aAgreed = -1;
    private long bAgreed = -1;

    // By the side on which a match lies: A's stamp was the later, or B's.
    private final double[] variances = new double[2];
    private final int[] samples = {ASSUMED_MATCHES, ASSUMED_MATCHES};
    private final double[] greatestUs = new double[2];
    private final double[] delaysUs = new double[2];

    ClockPair(RadioStream a, RadioStream b) {
        this.a = a;
        this.b = b;
    }

    boolean isTied() {
        return track != null;
    }

    /** How many shared frames the tie rests on. */
    long frames() {
        return frames;
    }

    RadioStream other(RadioStream radio) {
        return radio == a ? b : a;
    }

    /** The last of a radio's copies at which this pair agreed. */
    long agreedOrdinal(RadioStream radio) {
        return radio == a ? aAgreed : bAgreed;
    }

    /** Ties the clocks by a frame that has not been reached yet. */
    void expect(long aUs, long bUs) {
        track = new OffsetTrack();
        track.restart(aUs, bUs - aUs, Math.pow((double) Tolerances.AGREE_US, 2));
    }

    /** How far a match is from what is known of the two clocks. */
    long surpriseUs(Match match) {
        if (track != null) return Math.round(track.surpriseUs(match.aUs(), match.gapUs()));
        long byMapsUs = b.clock.toMerged(match.bUs()) - a.clock.toMerged(match.aUs());
        // A first batch that was delayed misplaces a map, while the hosts' own clocks may well agree.
        boolean hostsAreCloser = !a.clock.isTiedTo(b.clock) && Math.abs(match.gapUs()) < Math.abs(byMapsUs);
        return hostsAreCloser ? match.gapUs() : byMapsUs;
    }

    /** Follows a match that agrees with the clocks. Returns the matches of another gap once they convince, else none. */
    List<Match> observe(Match match) {
        double surpriseUs = (double) surpriseUs(match);
        double closeUs = (double) (Tolerances.AGREE_US + a.resolutionUs() + b.resolutionUs());
        boolean close = Math.abs(surpriseUs) <= closeUs;
        if (track == null || frames == 0) {
            // No lap of the sequence numbers is this short. On a secondary channel, block ACKs are all there is.
            if (match.recurs() && Math.abs(surpriseUs) > Tolerances.DELIVERY_US) return List.of();
            if (!close || match.recurs() || (track == null && match.isProbeRequest())) {
                return vote(match, surpriseUs, closeUs);
            }
            restart(List.of(match));
            return List.of();
        }
        double doubt = track.variance(match.aUs());
        int side = surpriseUs > 0 ? 1 : 0;
        double gateUs = Tolerances.LEAST_REPEAT_US
                + (closeUs - Tolerances.AGREE_US)
                + Tolerances.DEVIATIONS * Math.sqrt(doubt + variances[side]);
        boolean agrees = close && Math.abs(surpriseUs) <= gateUs;
        if (agrees || (close && ++surprises < MATCHES_FOR_A_STEP)) {
            measureNoise(side, Math.abs(surpriseUs), gateUs, doubt);
        }
        if (!agrees && close && frames == 1 && !match.isProbeRequest()) {
            // One match is no surer than the next, so the tie moves on until two agree.
            track = new OffsetTrack();
            track.restart(match.aUs(), match.gapUs(), noiseVariance());
            Arrays.fill(delaysUs, 0);
            agree(match);
            return List.of();
        }
        if (!agrees) return (match.recurs() && !close) ? List.of() : vote(match, surpriseUs, close ? gateUs : closeUs);
        follow(track, match);
        noteDelays();
        return List.of();
    }

    /** A surprise was a host's delay only if the clocks agree again afterwards. */
    private void noteDelays() {
        a.clock.noteDelay(a.hasTsft(), delaysUs[0]);
        b.clock.noteDelay(b.hasTsft(), delaysUs[1]);
        Arrays.fill(delaysUs, 0);
    }

    /** Fits the clocks afresh, to matches that are known to be true. */
    void restart(List<Match> matches) {
        if (frames == 0) {
            Arrays.fill(
                    variances,
                    Math.pow(a.hasTsft() && b.hasTsft() ? Tolerances.TSFT_NOISE_US : Tolerances.HOST_NOISE_US, 2));
        }
        OffsetTrack fitted = (track == null || frames == 0) ? new OffsetTrack() : track;
        track = fitted;
        Arrays.fill(delaysUs, 0);
        Match first = matches.get(0);
        fitted.restart(first.aUs(), first.gapUs(), noiseVariance());
        frames++;
        for (Match match : matches.subList(1, matches.size())) follow(fitted, match);
        agree(matches.get(matches.size() - 1));
    }

    /** How far the clocks may have drifted apart unseen, by the time of a match. */
    double driftedUs(Match match) {
        return track == null
                ? Tolerances.AGREE_US
                : Tolerances.DEVIATIONS * Math.sqrt(track.variance(match.aUs()) + noiseVariance());
    }

    void forgetVotes() {
        votes.clear();
    }

    /** The gap at a local time of one of the two radios. */
    OffsetTrack.Knot at(RadioStream radio, long localUs) {
        OffsetTrack fitted = Objects.requireNonNull(track);
        return fitted.at(radio == a ? localUs : localUs - fitted.nextGapUs());
    }

    /** The noise of the pair, as if it were all this radio's. Beside a host's stamps, that of a TSFT is nothing. */
    RadioClock.Noise noiseOf(RadioStream radio) {
        if (frames == 0 || (radio.hasTsft() && !other(radio).hasTsft())) {
            double assumedUs =
                    Tolerances.DEVIATIONS * (radio.hasTsft() ? Tolerances.TSFT_NOISE_US : Tolerances.HOST_NOISE_US);
            return new RadioClock.Noise(assumedUs, assumedUs);
        }
        int late = radio == b ? 1 : 0;
        // Delays only make stamps late, so they are far less early than their deviation suggests.
        double earliestUs = samples[1 - late] < NOISE_MATCHES ? Double.POSITIVE_INFINITY : greatestUs[1 - late];
        return new RadioClock.Noise(
                Math.min(earliestUs, Tolerances.DEVIATIONS * Math.sqrt(variances[1 - late])),
                Tolerances.DEVIATIONS * Math.sqrt(variances[late]));
    }

    private List<Match> vote(Match match, double surpriseUs, double noiseUs) {
        List<Match> run = votes.add(match, (long) surpriseUs, noiseUs);
        if (run.isEmpty() || (frames == 0 && !a.clock.isTiedTo(b.clock))) return run;
        // A host that stalls stamps a few frames alike, but not for long.
        boolean lasts = run.size() >= MATCHES_FOR_A_STEP
                && Math.abs(match.aUs() - run.get(0).aUs()) >= Tolerances.SAME_FRAME_US;
        return lasts ? run : List.of();
    }

    private void follow(OffsetTrack fitted, Match match) {
        fitted.update(match.aUs(), match.gapUs(), noiseVariance());
        frames++;
        agree(match);
    }

    private void agree(Match match) {
        votes.clear();
        surprises = 0;
        aAgreed = match.aOrdinal();
        bAgreed = match.bOrdinal();
        a.agreedOrdinal = Math.max(a.agreedOrdinal, aAgreed);
        b.agreedOrdinal = Math.max(b.agreedOrdinal, bAgreed);
    }

    private void measureNoise(int side, double surpriseUs, double gateUs, double doubt) {
        double clippedUs = Math.min(surpriseUs, gateUs);
        // Where the prediction was unsure, little of the surprise is noise.
        double share = noiseVariance() / (noiseVariance() + doubt);
        samples[side] = Math.min(NOISE_MATCHES, samples[side] + 1);
        // Over the first matches this forgets the assumed noise faster than an average would.
        double gain = Math.min(0.5, 3.0 / samples[side]) * share;
        variances[side] = Math.max(1, variances[side] + gain * (clippedUs * clippedUs * share - variances[side]));
        greatestUs[side] = Math.max(surpriseUs * share, greatestUs[side] * GREATEST_DECAY);
        delaysUs[side] = Math.max(delaysUs[side], surpriseUs * share);
    }

    private double noiseVariance() {
        return (variances[0] + variances[1]) / 2;
    }
}

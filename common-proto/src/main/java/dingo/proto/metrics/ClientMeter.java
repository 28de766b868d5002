package dingo.proto.metrics;

import dingo.proto.control.ControlMessage;
import dingo.wifi.airtime.Airtime;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Subtypes;
import java.util.Optional;

/** One client's frames in one period. */
final class ClientMeter {
    /** Fewer data frames say nothing of a client's throughput or loss: it is not active. */
    private static final int ACTIVE_FRAMES = 20;
    /** A join takes a few management frames and no data, and must not look like endless overhead. */
    private static final int LEAST_OVERHEAD_FRAMES = 20;
    /** One frame that is sent again and again, as to a client that has just dozed off, makes no poor link. */
    private static final int LEAST_DISTINCT_FRAMES = 5;
    /** Below the best rate of 802.11b, so that no healthy client is slow. */
    private static final int SLOW_MBPS = 10;

    private static final int MANY_RETRIES_PERCENT = 50;

    final long address;
    long airtimeUs;
    int deauths;

    private int frames;
    private final DataCount data = new DataCount();
    private int distinctFrames;
    private final int[] lastSequence = {MacHeader.NONE, MacHeader.NONE};
    private int retries;
    private long dataBytes;
    private long overheadBytes;
    private int overheadFrames;
    private long rateSumKbps;
    private long streamRateSumKbps;
    private int rated;
    private long signalSum;
    private int signals;
    private JoinFrames joinFrames = new JoinFrames();

    ClientMeter(long address) {
        this.address = address;
    }

    /** A meter for the next period, if this one ended in the middle of a join. */
    Optional<ClientMeter> carriedOver() {
        if (!joinFrames.carryOver()) return Optional.empty();
        var next = new ClientMeter(address);
        next.joinFrames = joinFrames;
        if (dataBytes == 0) {
            next.overheadFrames = overheadFrames;
            next.overheadBytes = overheadBytes;
        }
        return Optional.of(next);
    }

    void add(FrameReport frame, FrameBody body, FrameTally tally) {
        MacHeader header = frame.header();
        frames++;
        airtimeUs += tally.airtimeUs;
        data.add(tally);
        if (header.transmitter() == address && frame.radio().dbm() != RadioFacts.NO_DBM) {
            signalSum += frame.radio().dbm();
            signals++;
        }
        if (header.type() == MacHeader.DATA) {
            addData(frame, body);
            return;
        }
        overheadFrames++;
        overheadBytes += frame.length();
        if (header.type() == MacHeader.MANAGEMENT && !header.retry()) {
            joinFrames.addManagement(header);
            if (Subtypes.endsAssociation(header)) deauths++;
        }
    }

    int frames() {
        return frames;
    }

    int joins() {
        return joinFrames.joins();
    }

    double activeRate() {
        return rated < ACTIVE_FRAMES ? Double.NaN : rateSumKbps / 1e3 / rated;
    }

    double streamRate() {
        return rated < ACTIVE_FRAMES || data.isMostlyMissed() ? Double.NaN : streamRateSumKbps / 1e3 / rated;
    }

    boolean isSlow(ControlMessage.Watch watch) {
        return streamRate() < (watch.rateLimit() > 0 ? watch.rateLimit() : SLOW_MBPS);
    }

    boolean isRetrying(ControlMessage.Watch watch) {
        return retriesPercent() > (watch.retriesLimit() > 0 ? watch.retriesLimit() : MANY_RETRIES_PERCENT);
    }

    private double retriesPercent() {
        return data.decoded < ACTIVE_FRAMES || distinctFrames < LEAST_DISTINCT_FRAMES
                ? Double.NaN
                : 100.0 * retries / data.known();
    }

    double throughputKbps(long listenedUs) {
        return data.decoded - retries < ACTIVE_FRAMES || data.isMostlyMissed()
                ? Double.NaN
                : 8e3 * dataBytes / listenedUs;
    }

    double overhead() {
        return frames == 0 || overheadFrames < LEAST_OVERHEAD_FRAMES || data.isMostlyMissed()
                ? Double.NaN
                : (double) overheadBytes / Math.max(1, dataBytes);
    }

    /** {@code listenedUs} is 0 if it was too short to scale by. */
    ControlMessage.Client report(int tier, long listenedUs, boolean timed) {
        var values = new MetricValues(tier)
                .put(Metric.THROUGHPUT, throughputKbps(listenedUs))
                .put(Metric.CLIENT_AIRTIME, timed ? 100.0 * airtimeUs / listenedUs : Double.NaN)
                .put(Metric.LOSS, data.decoded < ACTIVE_FRAMES ? Double.NaN : 100.0 * retries / data.decoded)
                .put(Metric.RETRIES, retriesPercent())
                .put(Metric.DATA_FRAMES, data.decoded < ACTIVE_FRAMES ? Double.NaN : data.decoded - retries)
                .put(Metric.STREAM_RATE, streamRate())
                .put(Metric.OVERHEAD, overhead())
                .put(Metric.RATE, rateSumKbps / 1e3 / rated)
                .put(Metric.SIGNAL, (double) signalSum / signals);
        joinFrames.report(values);
        return new ControlMessage.Client(MacAddress.format(address), frames, values.byWord);
    }

    private void addData(FrameReport frame, FrameBody body) {
        MacHeader header = frame.header();
        // A null frame only signals power saving, and goes at a low rate on the best of links.
        if (!Subtypes.carriesData(header)) {
            dataBytes += frame.length();
            return;
        }
        int direction = header.transmitter() == address ? 0 : 1;
        if (!header.retry() || header.sequence() != lastSequence[direction]) distinctFrames++;
        lastSequence[direction] = header.sequence();
        if (header.retry()) retries++;
        else dataBytes += frame.length();
        int kbps = Airtime.kbps(frame.radio().modulation());
        if (kbps > 0) {
            rateSumKbps += kbps;
            streamRateSumKbps += Airtime.streamKbps(frame.radio().modulation());
            rated++;
        }
        // Of data frames, only EAPOL keeps its body.
        if (body.isEmpty()) joinFrames.addData();
    }
}

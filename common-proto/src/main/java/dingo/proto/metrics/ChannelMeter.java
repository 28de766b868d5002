package dingo.proto.metrics;

import dingo.wifi.airtime.AggregateDetector;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Subtypes;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One channel's frames, and the time listened to it, in one period. */
final class ChannelMeter {
    private static final int MAX_LINKS = 1024;
    /** Frames that add up to so much more than the time listened have wrong rates or wrong stamps. */
    private static final double IMPOSSIBLE_PERCENT = 150;
    /** A link counts as busy from this share of the time. */
    private static final double BUSY_LINK_PERCENT = 2;
    /** What a frame that was not decoded is allowed: 1,500 bytes at 100 Mbit/s. */
    private static final int LIKELY_FRAME_US = 120;

    private static final int LIKELY_PREAMBLE_US = 60;

    final int mhz;
    final Map<Long, BssMeter> networks = new LinkedHashMap<>();
    /** Control frames name no BSS, so they are placed by the station that they name. */
    final Map<Long, BssMeter> networkOfClient = new HashMap<>();

    long listenedUs;
    long activeUs;
    long busyUs;

    private final ExchangeTimer timer = new ExchangeTimer();
    private final Map<Long, LinkMeter> links = new HashMap<>();
    private final DataCount data = new DataCount();
    private @Nullable LinkMeter lastLink;
    private int visit;
    private long decodedUs;
    /** Reserved by stations of a network, for frames that were not decoded. */
    private long reservedUs;
    /** Reserved by strangers, with no sign that anything was sent. */
    private long emptyUs;
    /** An estimate for data that was acknowledged, but neither decoded nor announced by a reservation. */
    private long likelyUs;

    private long broadcastUs;
    private int frames;
    private int retries;
    private int timedFrames;

    ChannelMeter(int mhz) {
        this.mhz = mhz;
    }

    /** The radio has come back from another channel. */
    void resume() {
        visit++;
        timer.interrupt();
    }

    void add(FrameReport frame, FrameBody body, FrameTally tally) {
        MacHeader header = frame.header();
        timer.add(frame, mhz);
        frames++;
        if (timer.frameUs > 0) timedFrames++;
        if (timer.unansweredUs > 0) addUnanswered(timer.reserver, timer.unansweredUs);
        LinkMeter link = link(header);
        lastLink = link;
        int frameUs = timer.frameUs;
        tally.data = Subtypes.carriesData(header);
        tally.missed = 0;
        tally.likelyUs = 0;
        if (tally.data && header.retry()) retries++;
        if (link != null) {
            link.during(visit);
            if (tally.data) tally.missed = link.addData(header);
            if (tally.missed < 0) frameUs = link.uncredited(frameUs);
            if (ControlFrames.isBlockAck(header)) addBlockAck(link, header, body, tally);
            link.timeUs += frameUs + timer.answeredUs;
        } else if (!MacAddress.isStation(header.receiver())) {
            broadcastUs += frameUs;
        }
        decodedUs += frameUs;
        reservedUs += timer.answeredUs;
        tally.airtimeUs = frameUs + timer.answeredUs;
        data.add(tally);
    }

    /** The time to scale by, or 0 if it is too short for that, which makes every rate infinite and so unknown. */
    long usableUs() {
        return listenedUs >= Meter.LEAST_LISTEN_US ? listenedUs : 0;
    }

    /** Whether the radio gives the rates of enough frames, and believable ones, to add up their time on air. */
    boolean isTimed() {
        return 2 * timedFrames >= frames && 100.0 * decodedUs <= IMPOSSIBLE_PERCENT * listenedUs;
    }

    /** A time as a share of the time listened, or NaN. */
    double percent(long timeUs) {
        return isTimed() && usableUs() > 0 ? Math.min(100, 100.0 * timeUs / listenedUs) : Double.NaN;
    }

    /** The figures that all BSSes on the channel share. {@code loadPercent} is what this one announces, or NaN. */
    void report(BssMeter network, double loadPercent, MetricValues values) {
        double sensed = hasBusyTime() ? Math.min(100, 100.0 * busyUs / activeUs) : measuredPercent();
        double busy = Double.isNaN(sensed) || loadPercent > sensed ? loadPercent : sensed;
        values.put(Metric.AIRTIME, busy);
        if (!values.wants(Metric.TRAFFIC_SHARE)) return;
        long trafficUs = decodedUs + reservedUs + likelyUs;
        double traffic = percent(trafficUs);
        long ofRadioUs = networks.values().stream()
                .filter(network::sharesRadioWith)
                .mapToLong(each -> each.airtimeUs + each.likelyUs)
                .sum();
        long busyLinks = links.values().stream()
                .filter(link -> percent(link.timeUs) >= BUSY_LINK_PERCENT)
                .count();
        long largestUs =
                links.values().stream().mapToLong(link -> link.timeUs).max().orElse(0);
        values.put(Metric.UNEXPLAINED_AIRTIME, Math.max(0, busy - (hasBusyTime() ? traffic : percent(ofRadioUs))))
                .put(Metric.NOISE_AIRTIME, hasBusyTime() ? Math.max(0, sensed - traffic) : percent(emptyUs))
                .put(Metric.RESERVED_AIRTIME, emptyUs > 0 ? percent(emptyUs) : Double.NaN)
                .put(Metric.BROADCAST_AIRTIME, percent(broadcastUs))
                .put(Metric.LOAD, loadPercent)
                .put(Metric.TRAFFIC_SHARE, Math.min(100, 100 * traffic / busy))
                .put(
                        Metric.OWN_SHARE,
                        Double.isNaN(traffic) ? Double.NaN : 100.0 * (network.airtimeUs + network.likelyUs) / trafficUs)
                .put(Metric.LARGEST_SHARE, Double.isNaN(traffic) ? Double.NaN : 100.0 * largestUs / trafficUs)
                .put(Metric.BUSY_LINKS, busyLinks > 1 ? busyLinks : Double.NaN);
    }

    ChannelUsage usage(NetworkDirectory directory) {
        double[] loads = networks.values().stream()
                .filter(network -> network.homeMhz(directory) == mhz)
                .mapToDouble(BssMeter::loadPercent)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double announced = loads.length == 0 ? Double.NaN : loads[(loads.length - 1) / 2];
        var missedByBss = new HashMap<Long, Integer>();
        networks.forEach((bssid, network) -> missedByBss.put(bssid, network.data.missed));
        return new ChannelUsage(
                mhz,
                frames,
                listenedUs,
                percent(decodedUs),
                measuredPercent(),
                announced,
                data.decoded,
                data.missed,
                retries,
                missedByBss);
    }

    private void addBlockAck(LinkMeter link, MacHeader header, FrameBody body, FrameTally tally) {
        int missed = link.addBlockAck(header, body, timer.silenceUs >= 0);
        link.credit(timer.answeredUs);
        if (missed > 0 && timer.answeredUs == 0 && timer.silenceUs > 0) {
            int mostUs = Math.min(timer.silenceUs, AggregateDetector.LONGEST_PPDU_US);
            tally.likelyUs = Math.min(mostUs, LIKELY_PREAMBLE_US + missed * LIKELY_FRAME_US);
            likelyUs += tally.likelyUs;
            link.timeUs += tally.likelyUs;
        }
        tally.missed = missed;
    }

    /** A station of a network is taken to have sent something, to a peer whose answer the radio cannot hear. */
    private void addUnanswered(long reserver, int timeUs) {
        BssMeter network = networks.getOrDefault(reserver, networkOfClient.get(reserver));
        if (network == null || timeUs > 2 * AggregateDetector.LONGEST_PPDU_US) {
            emptyUs += timeUs;
            return;
        }
        reservedUs += timeUs;
        network.airtimeUs += timeUs;
        if (lastLink != null) lastLink.timeUs += timeUs;
    }

    /** A CTS or an ACK names one end only, and belongs to the link before it if that has this end. */
    private @Nullable LinkMeter link(MacHeader header) {
        long to = header.receiver();
        if (!MacAddress.isStation(to) || header.type() == MacHeader.MANAGEMENT) return null;
        long from = header.transmitter() == MacAddress.NONE ? to : header.transmitter();
        if (lastLink != null && lastLink.joins(to) && lastLink.joins(from)) return lastLink;
        long key = Math.min(from, to) * 0x9e3779b97f4a7c15L + Math.max(from, to);
        LinkMeter link = links.get(key);
        if (link == null && links.size() < MAX_LINKS) {
            link = new LinkMeter(from, to);
            links.put(key, link);
        }
        return link;
    }

    private boolean hasBusyTime() {
        return activeUs >= Meter.LEAST_LISTEN_US;
    }

    private double measuredPercent() {
        return percent(decodedUs + reservedUs + emptyUs);
    }
}

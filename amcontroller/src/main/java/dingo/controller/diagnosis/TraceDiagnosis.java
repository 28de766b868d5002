package dingo.controller.diagnosis;

import dingo.controller.joins.JoinHistory;
import dingo.controller.joins.JoinSummary;
import dingo.controller.trace.BssSummary;
import dingo.controller.trace.BssTotals;
import dingo.controller.trace.ChannelSummary;
import dingo.controller.trace.ChannelTotals;
import dingo.controller.trace.ListeningTime;
import dingo.controller.trace.TraceClock;
import dingo.proto.link.Identity;
import dingo.proto.metrics.ChannelUsage;
import dingo.proto.metrics.Meter;
import dingo.runtime.core.Micros;
import dingo.wifi.capture.MergedFrameReader;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import dingo.wifi.frame.Subtypes;
import dingo.wifi.radioheader.DecodedFrame;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Runs the sniffers' meters and the controller's rules over a capture, on the capture's own time. */
public final class TraceDiagnosis {
    private static final int MAX_RADIOS = 512;

    /**
     * What a capture shows.
     *
     * @param frames all that it holds, the discarded among them
     * @param findings one for each trouble, from its first sign to its last, the most serious first
     * @param notEnoughData the networks that were never listened to for long enough
     * @param notPossible why some kinds of finding cannot be made from this capture
     * @param discardedBy the discarded frames, by reason
     * @param stampJumps how often the stamps jumped back by more than two periods
     */
    public record Result(
            long frames,
            int networks,
            List<Finding> findings,
            List<String> notEnoughData,
            Map<String, String> notPossible,
            long startUs,
            long endUs,
            long discarded,
            Map<String, Long> discardedBy,
            long stampJumps,
            List<ChannelSummary> channels,
            List<BssSummary> bsses,
            List<JoinSummary> joins) {}

    private static final class RadioMeter {
        final Meter meter = new Meter();
        final ListeningTime listening = new ListeningTime(meter);
        /** A radio's own frames often name no channel, and were sent on the one that it last named. */
        int mhz = RadioFacts.NO_MHZ;
    }

    private final long periodUs;
    private final Diagnosis diagnosis;
    private final TraceClock clock;
    private final TraceFindings findings = new TraceFindings();
    private final ChannelTotals channels;
    private final BssTotals bsses = new BssTotals();
    private final Map<String, RadioMeter> radios = new LinkedHashMap<>();
    private final Set<String> hadEnough = new HashSet<>();
    private final Map<String, Long> discarded = new TreeMap<>();
    private final Set<String> limitsPassed = new TreeSet<>();
    private long periodEndUs = Micros.LONG_AGO;
    private long latestUs = Micros.LONG_AGO;
    private long frames;
    private boolean sawSignal;
    private boolean sawRate;
    private boolean sawBareJoin;
    private boolean sawJoinBody;

    public TraceDiagnosis(DiagnosisSettings settings) {
        periodUs = settings.periodUs();
        diagnosis = new Diagnosis(settings.collectingEverything());
        diagnosis.addListener(findings);
        clock = new TraceClock(2 * periodUs);
        channels = new ChannelTotals(periodUs);
    }

    /** Takes every frame of a capture. */
    public void addAll(MergedFrameReader reader) {
        for (MergedFrame frame = reader.next(); frame != null; frame = reader.next()) {
            DecodedFrame decoded = reader.decoded();
            add(
                    frame,
                    decoded.body(),
                    reader.isMerged()
                            ? RadioFacts.NO_TSFT
                            : decoded.report().radio().tsftUs());
        }
        reader.capture().skipped().forEach((reason, count) -> {
            frames += count;
            if (count > 0) discarded.merge(reason.words(), count, Long::sum);
        });
    }

    /** Takes a frame with as much of its body as is known. */
    public void add(MergedFrame frame, FrameBody body) {
        add(frame, body, RadioFacts.NO_TSFT);
    }

    /** The limits beyond which the result leaves something out, such as {@code 512 radios}. */
    public Set<String> limitsPassed() {
        var limits = new TreeSet<>(limitsPassed);
        if (findings.overflowed()) limits.add(TraceFindings.MAX_FINDINGS + " findings");
        if (bsses.overflowed()) {
            limits.add(BssTotals.MAX_NETWORKS + " networks and " + BssTotals.MAX_CLIENTS + " clients");
        }
        if (diagnosis.joins().overflowed()) {
            limits.add(JoinHistory.MAX_ATTEMPTS + " joins, or " + JoinHistory.MAX_ATTEMPTS_A_CLIENT + " of a client,");
        }
        return limits;
    }

    public Result finish() {
        if (periodEndUs != Micros.LONG_AGO) endPeriod(latestUs, true);
        List<BssSummary> networks = bsses.summaries();
        List<String> thin = networks.stream()
                .map(BssSummary::bssid)
                .filter(bssid -> !hadEnough.contains(bssid))
                .sorted()
                .toList();
        return new Result(
                frames,
                networks.size(),
                findings.causes(clock, diagnosis.joins()),
                thin,
                notPossible(),
                clock.startUs(),
                clock.endUs(),
                discarded.values().stream().mapToLong(Long::longValue).sum(),
                discarded,
                clock.jumpsBack(),
                channels.summaries(),
                networks,
                diagnosis.joins().all().stream()
                        .map(join -> JoinSummary.of(join, clock.stampUs(join.startUs())))
                        .toList());
    }

    private Map<String, String> notPossible() {
        var notPossible = new LinkedHashMap<String, String>();
        String retries = ", so only retries can show it";
        if (!sawRate) notPossible.put("congestion", "the capture has no rates");
        if (!sawSignal && !sawRate) notPossible.put("interference", "the capture has no signal or rates");
        if (sawSignal && !sawRate) notPossible.put("interference", "the capture has no rates" + retries);
        if (!sawRate || !sawSignal) {
            String lacking = !sawSignal && !sawRate ? "signal or rates" : sawRate ? "signal" : "rates";
            notPossible.put("poor-link", "the capture has no " + lacking + retries);
        }
        if (sawBareJoin && !sawJoinBody) {
            notPossible.put(
                    "authentication-trouble", "the capture has no frame bodies, so only repeated requests can show it");
        }
        return notPossible;
    }

    private void add(MergedFrame frame, FrameBody body, long tsftUs) {
        frames++;
        long timeUs = clock.timeUs(Micros.bounded(frame.timeUs()));
        if (frame.corrupt() || frame.late() || !frame.header().isWhole()) {
            discarded.merge(frame.corrupt() ? "corrupt" : frame.late() ? "late" : "unreadable header", 1L, Long::sum);
            return;
        }
        if (timeUs >= periodEndUs) {
            if (periodEndUs != Micros.LONG_AGO) endPeriod(periodEndUs, false);
            periodEndUs = timeUs - periodEndUs < periodUs ? periodEndUs + periodUs : timeUs + periodUs;
            // After a silence, findings from before it must end rather than stretch across it.
            if (timeUs - latestUs > 2 * periodUs) diagnosis.examine(timeUs);
        }
        latestUs = Math.max(latestUs, timeUs);
        sawRate |= frame.modulation().phy() != Modulation.Phy.UNKNOWN;
        if (frame.header().type() == MacHeader.MANAGEMENT && frame.header().subtype() == Subtypes.AUTHENTICATION) {
            sawBareJoin |= body.isEmpty() && !frame.header().isProtected();
            sawJoinBody |= !body.isEmpty();
        }
        bsses.add(asHeard(frame, frame.strongest(), timeUs, tsftUs), body);
        for (Receiver receiver : frame.receivers()) {
            if (radios.size() < MAX_RADIOS || radios.containsKey(receiver.radio())) {
                RadioMeter radio = radios.computeIfAbsent(receiver.radio(), name -> new RadioMeter());
                if (receiver.mhz() != RadioFacts.NO_MHZ) radio.mhz = receiver.mhz();
                radio.listening.heard(radio.mhz, timeUs, periodEndUs - periodUs);
                sawSignal |= receiver.dbm() != RadioFacts.NO_DBM;
                radio.meter.add(asHeard(frame, receiver, timeUs, tsftUs), body, radio.mhz);
            } else {
                limitsPassed.add(MAX_RADIOS + " radios");
            }
        }
    }

    private static FrameReport asHeard(MergedFrame frame, Receiver receiver, long timeUs, long tsftUs) {
        int reference = frame.aggregate() == MergedFrame.NO_AGGREGATE
                ? RadioFacts.NO_AMPDU_REFERENCE
                : frame.aggregate() & 0xffff;
        var facts = new RadioFacts(
                tsftUs,
                receiver.mhz(),
                receiver.dbm(),
                receiver.noiseDbm(),
                frame.modulation(),
                frame.flags(),
                reference);
        return new FrameReport(timeUs, frame.header(), frame.length(), facts);
    }

    private void endPeriod(long endUs, boolean last) {
        // Of each channel, the radio that heard the most is believed.
        var best = new HashMap<Integer, ChannelUsage>();
        radios.forEach((name, radio) -> {
            for (ChannelUsage usage : radio.meter.usage()) {
                best.merge(usage.mhz(), usage, (one, other) -> other.frames() > one.frames() ? other : one);
            }
            diagnosis.take(name, Identity.DEFAULT_ZONE, radio.meter.report(diagnosis.watchFor(name)));
        });
        for (ChannelUsage usage : best.values()) {
            channels.add(clock.stampUs(periodEndUs - periodUs), usage);
            usage.missedByBss().forEach(bsses::addMissed);
        }
        diagnosis.examine(endUs, last);
        for (Diagnosis.NetworkState network : diagnosis.networks()) {
            bsses.metered(MacAddress.parse(network.bssid()));
            boolean enough = !network.state().equals("not enough data");
            if (enough && hadEnough.size() < 2 * BssTotals.MAX_NETWORKS) hadEnough.add(network.bssid());
        }
        bsses.prune();
    }
}

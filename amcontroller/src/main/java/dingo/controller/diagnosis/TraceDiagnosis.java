package dingo.controller.diagnosis;

import dingo.proto.link.Identity;
import dingo.proto.metrics.Meter;
import dingo.runtime.core.Micros;
import dingo.wifi.capture.MergedFrameReader;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import dingo.wifi.radioheader.DecodedFrame;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Runs the sniffers' meters and the controller's rules over a capture, on the capture's own time. */
public final class TraceDiagnosis {
    private static final int MAX_RADIOS = 512;
    private static final int MAX_FINDINGS = 10_000;
    private static final int MAX_NETWORKS = 100_000;

    /**
     * What a capture shows.
     *
     * @param findings one for each trouble, from its first sign to its last
     * @param notEnoughData the networks that were never listened to for long enough
     * @param notPossible why some kinds of finding cannot be made from this capture
     */
    public record Result(
            long frames,
            int networks,
            List<Finding> findings,
            List<String> notEnoughData,
            Map<String, String> notPossible) {}

    private static final class RadioMeter {
        final Meter meter = new Meter();
        int mhz;
        long lastUs = Micros.LONG_AGO;
    }

    private final long periodUs;
    private final Diagnosis diagnosis;
    private final Map<String, RadioMeter> radios = new LinkedHashMap<>();
    private final Map<List<String>, Finding> findings = new LinkedHashMap<>();
    private final Map<String, Boolean> hadEnough = new TreeMap<>();
    private long periodEndUs = Micros.LONG_AGO;
    private long latestUs;
    /** Stamps may jump back, and the diagnosis's time must not. */
    private long jumpedBackUs;

    private long frames;
    private boolean sawSignal;
    private boolean sawRate;
    private final Set<String> limitsPassed = new TreeSet<>();

    public TraceDiagnosis(DiagnosisSettings settings) {
        periodUs = settings.periodUs();
        diagnosis = new Diagnosis(settings.collectingEverything());
        diagnosis.addListener(finding -> {
            List<String> trouble = List.of(
                    finding.kind(), finding.bssid(), FindingKinds.isOfWholeBss(finding.kind()) ? "" : finding.client());
            if (findings.size() < MAX_FINDINGS || findings.containsKey(trouble)) {
                findings.merge(trouble, finding.ended(), (earlier, later) -> later.continuing(earlier));
            } else {
                limitsPassed.add(MAX_FINDINGS + " findings");
            }
        });
    }

    /** Takes every frame of a capture. */
    public void addAll(MergedFrameReader reader) {
        for (MergedFrame frame = reader.next(); frame != null; frame = reader.next()) {
            DecodedFrame decoded = reader.decoded();
            add(frame, decoded.body(), decoded.report().radio());
        }
    }

    /** Takes a frame with as much of its body as is known. */
    public void add(MergedFrame frame, FrameBody body) {
        add(frame, body, RadioFacts.NONE);
    }

    /** @param captured gives the timer and the A-MPDU reference, which a merged frame lacks */
    private void add(MergedFrame frame, FrameBody body, RadioFacts captured) {
        frames++;
        if (frame.corrupt() || frame.late()) return;
        if (frame.timeUs() + jumpedBackUs < periodEndUs - 2 * periodUs) jumpedBackUs = latestUs - frame.timeUs();
        long timeUs = frame.timeUs() + jumpedBackUs;
        if (timeUs >= periodEndUs) {
            if (periodEndUs != Micros.LONG_AGO) endPeriod(periodEndUs);
            periodEndUs = timeUs - periodEndUs < periodUs ? periodEndUs + periodUs : timeUs + periodUs;
            // After a silence, findings from before it must end rather than stretch across it.
            if (timeUs - latestUs > 2 * periodUs) diagnosis.examine(timeUs);
        }
        latestUs = Math.max(latestUs, timeUs);
        sawRate |= frame.modulation().phy() != Modulation.Phy.UNKNOWN;
        for (Receiver receiver : frame.receivers()) {
            if (radios.size() < MAX_RADIOS || radios.containsKey(receiver.radio())) {
                hear(frame, body, captured, receiver, timeUs);
            } else limitsPassed.add(MAX_RADIOS + " radios");
        }
    }

    /** The limits beyond which the result leaves something out, such as {@code 512 radios}. */
    public Set<String> limitsPassed() {
        return Set.copyOf(limitsPassed);
    }

    public Result finish() {
        endPeriod(latestUs);
        var notPossible = new LinkedHashMap<String, String>();
        if (!sawRate) notPossible.put("interference", "the capture has no rates");
        if (!sawRate || !sawSignal) {
            String lacking = !sawSignal && !sawRate ? "signal or rates" : sawRate ? "signal" : "rates";
            for (String kind : List.of("congestion", "poor-link")) {
                notPossible.put(kind, "the capture has no " + lacking);
            }
        }
        List<String> thin = hadEnough.keySet().stream()
                .filter(bssid -> !hadEnough.getOrDefault(bssid, false))
                .toList();
        List<Finding> causes = findings.values().stream()
                .filter(finding -> !isSymptom(finding))
                .toList();
        return new Result(frames, hadEnough.size(), causes, thin, notPossible);
    }

    /** With the whole capture known, what falls between two bursts of a flood can be put down to it too. */
    private boolean isSymptom(Finding finding) {
        Finding flood = findings.get(List.of(FindingKinds.FLOOD, finding.bssid(), ""));
        return flood != null
                && FindingKinds.followsFromFlood(finding.kind())
                && finding.startUs() >= flood.startUs()
                && finding.endUs() <= flood.endUs();
    }

    /** A capture does not say when its radio hopped, so it is taken to have stayed between two frames of one channel. */
    private void hear(MergedFrame frame, FrameBody body, RadioFacts captured, Receiver receiver, long timeUs) {
        RadioMeter radio = radios.computeIfAbsent(receiver.radio(), name -> new RadioMeter());
        long sinceUs = Math.max(radio.lastUs, periodEndUs - periodUs);
        if (radio.lastUs != Micros.LONG_AGO && radio.mhz == receiver.mhz() && timeUs > sinceUs) {
            radio.meter.listened(radio.mhz, timeUs - sinceUs);
        }
        radio.mhz = receiver.mhz();
        radio.lastUs = Math.max(radio.lastUs, timeUs);
        sawSignal |= receiver.dbm() != RadioFacts.NO_DBM;
        var facts = new RadioFacts(
                captured.tsftUs(),
                receiver.mhz(),
                receiver.dbm(),
                receiver.noiseDbm(),
                frame.modulation(),
                frame.flags(),
                captured.ampduReference());
        radio.meter.add(new FrameReport(timeUs, frame.header(), frame.length(), facts), body, receiver.mhz());
    }

    private void endPeriod(long endUs) {
        radios.forEach((name, radio) ->
                diagnosis.take(name, Identity.DEFAULT_ZONE, radio.meter.report(diagnosis.watchFor(name))));
        diagnosis.examine(endUs);
        for (Diagnosis.NetworkState network : diagnosis.networks()) {
            if (hadEnough.size() < MAX_NETWORKS) {
                hadEnough.merge(network.bssid(), !network.state().equals("not enough data"), Boolean::logicalOr);
            } else {
                limitsPassed.add(MAX_NETWORKS + " networks");
            }
        }
    }
}

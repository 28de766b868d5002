package dingo.merger.hub;

import dingo.merger.fold.MergeCore;
import dingo.merger.fold.Radio;
import dingo.proto.frame.FrameReport;
import dingo.proto.link.Peer;
import dingo.proto.run.Counters;
import dingo.proto.run.Micros;
import dingo.proto.run.Throttle;
import dingo.proto.run.Ticker;
import dingo.proto.stream.Batch;
import dingo.proto.stream.ReportCodec;
import dingo.proto.stream.StreamReceiver;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes each sniffer's stream of reports into the core, and holds back a radio that has more than its share there. */
final class Intake implements Ticker {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

    private final MergeCore core;
    private final long maxHeld;
    private final long holdUs;
    private final Strain strain;
    private final Throttle shedLog = new Throttle(Duration.ofSeconds(10));
    private final Counters<HubCounter> counters;
    private final Map<Peer, Sniffer> sniffers = new LinkedHashMap<>();
    private final Throttle lossLog = new Throttle(Duration.ofSeconds(10));
    private boolean closed;

    private record Sniffer(Radio radio, StreamReceiver stream, Shedder shedder) {}

    Intake(MergeCore core, Hub.Settings settings, Strain strain, Counters<HubCounter> counters) {
        this.core = core;
        maxHeld = settings.maxHeld();
        holdUs = Micros.of(settings.hold());
        this.strain = strain;
        this.counters = counters;
    }

    boolean receive(Peer peer, ByteBuffer payload, long nowUs) {
        if (closed) return true;
        Sniffer sniffer = sniffers.computeIfAbsent(peer, this::join);
        if (isOverShare(sniffer.radio())) {
            counters.increment(HubCounter.DATAGRAMS_DEFERRED);
            sniffer.shedder().deferred(nowUs);
            return true;
        }
        long missedBefore = sniffer.stream().missed();
        boolean sound = sniffer.stream().receive(payload, nowUs);
        long lost = sniffer.stream().missed() - missedBefore;
        if (lost > 0) {
            counters.add(HubCounter.FRAMES_LOST_BEFORE_ARRIVAL, lost);
            if (lossLog.allows(nowUs)) {
                LOG.warn(
                        "{} had to drop {} frames: the network or this merger is too slow",
                        peer.identity().name(),
                        lost);
            }
        }
        return sound;
    }

    @Override
    public long tick(long nowUs) {
        long dueUs = Micros.NEVER;
        for (Sniffer sniffer : sniffers.values()) {
            dueUs = Math.min(dueUs, sniffer.stream().tick(nowUs));
        }
        return dueUs;
    }

    void remove(Peer peer) {
        Sniffer sniffer = sniffers.remove(peer);
        if (sniffer == null) return;
        LOG.info(
                "Radio {} left after {} frames",
                peer.identity().name(),
                sniffer.radio().status().copies());
        core.retire(sniffer.radio());
    }

    /** Acknowledges what was taken, and nothing after, so that the sniffers keep the rest for the next merger. */
    void close() {
        closed = true;
        for (Sniffer sniffer : sniffers.values()) sniffer.stream().acknowledge();
    }

    List<Radio.Status> radios() {
        return sniffers.values().stream()
                .map(sniffer -> sniffer.radio().status())
                .toList();
    }

    /** Any radio may use the first three quarters of the room. The rest is kept for those below an equal share. */
    private boolean isOverShare(Radio radio) {
        long held = core.held();
        return held >= maxHeld || (held >= maxHeld / 4 * 3 && radio.held() >= maxHeld / 4 * 3 / sniffers.size());
    }

    private Sniffer join(Peer peer) {
        LOG.info(
                "Radio {} joined, in zone {}",
                peer.identity().name(),
                peer.identity().zone());
        Radio radio = core.addRadio(peer.identity().name(), peer.identity().zone());
        var shedder = new Shedder(holdUs);
        StreamReceiver stream = StreamReceiver.joining(peer, (batch, nowUs) -> {
            boolean live = batch.heardUs() != Batch.RECORDED;
            boolean modest = 2L * radio.held() * sniffers.size() < core.held();
            if (live && shedder.sheds(nowUs - batch.heardUs(), strain.isOverloaded(nowUs), modest, nowUs)) {
                counters.add(HubCounter.DROPPED_OVERLOAD, batch.count());
                if (shedLog.allows(nowUs)) {
                    LOG.warn(
                            "More reports come than this merger can take; shedding some, now of {}",
                            peer.identity().name());
                }
                return true;
            }
            List<FrameReport> reports = ReportCodec.read(batch);
            if (reports.isEmpty()) counters.add(HubCounter.DROPPED_MALFORMED, batch.count());
            core.offer(radio, reports, batch.heardUs(), nowUs);
            return !reports.isEmpty();
        });
        return new Sniffer(radio, stream, shedder);
    }
}

package dingo.merger.hub;

import dingo.merger.fold.MergeCore;
import dingo.merger.fold.Radio;
import dingo.proto.frame.FrameReport;
import dingo.proto.link.Peer;
import dingo.proto.run.Counters;
import dingo.proto.run.Micros;
import dingo.proto.run.Throttle;
import dingo.proto.stream.Batch;
import dingo.proto.stream.ReportCodec;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets reports into the merge core. It holds back a radio that has more than its share there, and sheds under overload. */
final class Admission {
    private static final Logger LOG = LoggerFactory.getLogger(Admission.class);

    private final MergeCore core;
    private final long maxHeld;
    private final long holdUs;
    private final Strain strain;
    private final Counters<HubCounter> counters;
    private final Set<Radio> radios = new LinkedHashSet<>();
    private final Throttle shedLog = new Throttle(Duration.ofSeconds(10));

    Admission(MergeCore core, Hub.Settings settings, Strain strain, Counters<HubCounter> counters) {
        this.core = core;
        maxHeld = settings.maxHeld();
        holdUs = Micros.of(settings.hold());
        this.strain = strain;
        this.counters = counters;
    }

    Destination join(Peer peer) {
        Radio radio = core.addRadio(peer.identity().name(), peer.identity().zone());
        radios.add(radio);
        return new Gate(radio);
    }

    List<Radio.Status> radios() {
        return radios.stream().map(Radio::status).toList();
    }

    private final class Gate implements Destination {
        private final Radio radio;
        private final Shedder shedder = new Shedder(holdUs);

        Gate(Radio radio) {
            this.radio = radio;
        }

        /** Any radio may use the first three quarters of the room. The rest is kept for those below an equal share. */
        @Override
        public boolean defers(long nowUs) {
            long held = core.held();
            boolean overShare =
                    held >= maxHeld || (held >= maxHeld / 4 * 3 && radio.held() >= maxHeld / 4 * 3 / radios.size());
            if (overShare) shedder.deferred(nowUs);
            return overShare;
        }

        @Override
        public boolean accept(Batch batch, long nowUs) {
            boolean live = batch.heardUs() != Batch.RECORDED;
            boolean modest = 2L * radio.held() * radios.size() < core.held();
            if (live && shedder.sheds(nowUs - batch.heardUs(), strain.isOverloaded(nowUs), modest, nowUs)) {
                counters.add(HubCounter.DROPPED_OVERLOAD, batch.count());
                if (shedLog.allows(nowUs)) {
                    LOG.warn(
                            "More reports come than this merger can take; shedding some, now of {}",
                            radio.status().name());
                }
                return true;
            }
            List<FrameReport> reports = ReportCodec.read(batch);
            if (reports.isEmpty()) counters.add(HubCounter.DROPPED_MALFORMED, batch.count());
            core.offer(radio, reports, batch.heardUs(), nowUs);
            return !reports.isEmpty();
        }

        @Override
        public void left(long nowUs) {
            LOG.info(
                    "Radio {} left after {} frames",
                    radio.status().name(),
                    radio.status().copies());
            radios.remove(radio);
            core.retire(radio);
        }
    }
}

package dingo.merger.ingest;

import dingo.merger.config.MergerSettings;
import dingo.merger.counters.StreamCounter;
import dingo.merger.pipeline.MergePipeline;
import dingo.merger.sync.RadioStream;
import dingo.proto.link.Peer;
import dingo.proto.stream.Batch;
import dingo.proto.stream.ReportCodec;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Throttle;
import dingo.wifi.frame.FrameReport;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets reports into the merge core. It holds back a radio that has more than its share there, and sheds under overload. */
public final class Admission {
    private static final Logger LOG = LoggerFactory.getLogger(Admission.class);

    private final MergePipeline core;
    private final long maxHeld;
    private final long holdUs;
    private final LoadMonitor loadMonitor;
    private final Counters<StreamCounter> counters;
    private final Set<RadioStream> radios = new LinkedHashSet<>();
    private final Throttle shedLog = new Throttle(Duration.ofSeconds(10));

    public Admission(
            MergePipeline core, MergerSettings settings, LoadMonitor loadMonitor, Counters<StreamCounter> counters) {
        this.core = core;
        maxHeld = settings.maxHeld();
        holdUs = Micros.of(settings.hold());
        this.loadMonitor = loadMonitor;
        this.counters = counters;
    }

    public ReportSink join(Peer peer) {
        RadioStream radio =
                core.addRadio(peer.identity().name(), peer.identity().zone());
        radios.add(radio);
        return new Gate(radio);
    }

    public List<RadioStream.Status> radios() {
        return radios.stream().map(RadioStream::status).toList();
    }

    private final class Gate implements ReportSink {
        private final RadioStream radio;
        private final LoadShedder shedder = new LoadShedder(holdUs);

        Gate(RadioStream radio) {
            this.radio = radio;
        }

        /** Any radio may use the first three quarters of the room. The rest is kept for those below an equal share. */
        @Override
        public boolean defers(long nowUs) {
            long held = core.held();
            boolean overShare =
                    held >= maxHeld || (held >= maxHeld / 4 * 3 && radio.held() >= maxHeld / 4 * 3 / radios.size());
            if (overShare) shedder.deferred(nowUs);
            // With no room at all, waiting for anyone would stop the stream for good.
            if (overShare && held < maxHeld) core.keepWaitingFor(radio);
            return overShare;
        }

        @Override
        public boolean accept(Batch batch, long nowUs) {
            boolean live = batch.heardUs() != Batch.RECORDED;
            boolean modest = 2L * radio.held() * radios.size() < core.held();
            if (live && shedder.sheds(nowUs - batch.heardUs(), loadMonitor.isOverloaded(nowUs), modest, nowUs)) {
                counters.add(StreamCounter.DROPPED_OVERLOAD, batch.count());
                if (shedLog.allows(nowUs)) {
                    LOG.warn(
                            "More reports come than this merger can take; shedding some, now of {}",
                            radio.status().name());
                }
                return true;
            }
            List<FrameReport> reports = ReportCodec.read(batch);
            if (reports.isEmpty()) counters.add(StreamCounter.DROPPED_MALFORMED, batch.count());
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

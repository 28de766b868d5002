package dingo.merger.ingest;

import dingo.merger.config.MergerSettings;
import dingo.merger.counters.StreamCounter;
import dingo.merger.pipeline.MergePipeline;
import dingo.merger.sync.RadioStream;
import dingo.proto.link.Peer;
import dingo.proto.stream.Batch;
import dingo.proto.stream.ReportCodec;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Throttle;
import dingo.wifi.frame.FrameReport;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets reports into the merge core. It defers those that have no room there, and sheds those that lag too far. */
public final class Admission {
    private static final Logger LOG = LoggerFactory.getLogger(Admission.class);

    private final MergePipeline core;
    private final long maxHeld;
    private final Counters<StreamCounter> counters;
    private final Set<RadioStream> radios = new LinkedHashSet<>();
    private final Throttle shedLog = new Throttle(Duration.ofSeconds(10));

    public Admission(MergePipeline core, MergerSettings settings, Counters<StreamCounter> counters) {
        this.core = core;
        maxHeld = settings.maxHeld();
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
        private final LoadShedder shedder = new LoadShedder();

        Gate(RadioStream radio) {
            this.radio = radio;
        }

        /** Any radio may use the first three quarters of the room. The rest is kept for those that the stream waits for, which hold little. */
        @Override
        public boolean defers(Batch batch, long nowUs) {
            shedder.offered(batch, nowUs);
            if (shedder.sheds(batch)) return false;
            long held = core.held();
            // With no room at all, waiting for anyone would stop the stream for good.
            if (held + batch.count() > maxHeld) return true;
            boolean overShare = held >= maxHeld / 4 * 3 && radio.held() >= maxHeld / 8 / radios.size();
            if (overShare) core.keepWaitingFor(radio);
            return overShare;
        }

        @Override
        public boolean accept(Batch batch, long nowUs) {
            if (shedder.sheds(batch)) {
                counters.add(StreamCounter.DROPPED_OVERLOAD, batch.count());
                core.keepWaitingFor(radio);
                if (shedLog.allows(nowUs)) {
                    LOG.warn(
                            "More reports come than this merger can take; shedding some, now of {}",
                            radio.status().name());
                }
                return true;
            }
            shedder.kept(batch);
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

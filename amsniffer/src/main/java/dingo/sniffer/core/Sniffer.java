package dingo.sniffer.core;

import dingo.proto.control.ControlMessage;
import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.metrics.Meter;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Throttle;
import dingo.runtime.core.Ticker;
import dingo.sniffer.config.SnifferConfig;
import dingo.sniffer.counters.SnifferCounter;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.sniffer.health.RadioHealth;
import dingo.sniffer.hop.Hopper;
import dingo.sniffer.hop.Radio;
import dingo.sniffer.hop.RecordedRadio;
import dingo.sniffer.hop.TunedRadio;
import dingo.sniffer.hop.Tuner;
import dingo.sniffer.hop.strategy.Strategy;
import dingo.sniffer.measure.ChannelCounts;
import dingo.sniffer.report.ControllerClient;
import dingo.sniffer.report.MergerClient;
import dingo.sniffer.report.MetricReporter;
import dingo.sniffer.report.Pseudonymiser;
import dingo.sniffer.report.ServerRoute;
import dingo.sniffer.width.AnnouncedChannels;
import dingo.sniffer.width.TuningChooser;
import dingo.sniffer.width.UnheardData;
import dingo.wifi.channel.Tuning;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.RadioFacts;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One radio's core. Hand it frames and datagrams, and tick it after each burst and at each deadline; it begins to hop
 * at the first tick. Owned by one thread.
 */
public final class Sniffer implements Ticker {
    private final RadioHealth health;
    private final Counters<SnifferCounter> counters = new Counters<>(SnifferCounter.class);
    private final Meter meter = new Meter();
    private final boolean summariesOnly;
    private final @Nullable Pseudonymiser pseudonyms;
    private final MetricReporter reporter;
    private final ChannelCounts channelCounts;
    private final AnnouncedChannels announced = new AnnouncedChannels();
    private final UnheardData unheardData = new UnheardData(announced);
    private final Throttle unheardChecks = new Throttle(Duration.ofMillis(500));
    private final Radio radio;
    private final Strategy strategy;
    private final Hopper hopper;
    private final MergerClient merger;
    private final @Nullable ControllerClient controller;
    private Supplier<Map<String, Long>> sourceCounters = Map::of;
    private long tickedUs;
    private boolean stopped;

    private Sniffer(
            SnifferConfig config,
            RandomGenerator random,
            ServerRoute toMerger,
            @Nullable ServerRoute toController,
            @Nullable Tuner tuner) {
        health = new RadioHealth(config);
        summariesOnly = config.summariesOnly();
        pseudonyms = config.pseudonymKey() == null ? null : new Pseudonymiser(config.pseudonymKey());
        channelCounts = new ChannelCounts(config.channels(), meter);
        radio = tuner == null
                ? new RecordedRadio(channelCounts)
                : new TunedRadio(
                        health,
                        tuner,
                        new TuningChooser(config.widths(), announced, tuner::widestMhz, health::narrowed),
                        channelCounts,
                        counters);
        strategy = config.strategy();
        hopper = new Hopper(strategy, health, radio, channelCounts, this::cycleEnded);
        merger = new MergerClient(config, random, toMerger, tuner == null, this::status);
        reporter = new MetricReporter(meter, radio, this::tellController);
        controller = toController == null
                ? null
                : new ControllerClient(
                        config, random, toController, hopper, health, counters, this::status, this::handleControl);
    }

    /** For a radio, real or simulated. Outside simulations, {@code random} must be a {@code SecureRandom}. */
    public static Sniffer live(
            SnifferConfig config,
            RandomGenerator random,
            ServerRoute merger,
            @Nullable ServerRoute controller,
            Tuner tuner) {
        return new Sniffer(config, random, merger, controller, tuner);
    }

    /** For a recording: nothing is tuned, and the merger is told that the frames' times are not the present. */
    public static Sniffer replaying(
            SnifferConfig config, RandomGenerator random, ServerRoute merger, @Nullable ServerRoute controller) {
        return new Sniffer(config, random, merger, controller, null);
    }

    /** Takes a frame that was captured just now. */
    public void frame(FrameReport report, long nowUs) {
        frame(report, nowUs, nowUs);
    }

    /** Takes a frame that was captured earlier, at a time on the clock of {@code nowUs}. */
    public void frame(FrameReport report, long capturedUs, long nowUs) {
        frame(report, FrameBody.NONE, capturedUs, nowUs);
    }

    /** Takes a frame with its body, of which only the facts that docs/security.md lists may be passed on. */
    public void frame(FrameReport captured, FrameBody body, long capturedUs, long nowUs) {
        // First of all, so that neither the stream nor a metric can carry a real address.
        FrameReport report = pseudonyms == null ? captured : pseudonyms.apply(captured);
        boolean namesChannel = report.radio().mhz() != RadioFacts.NO_MHZ;
        FrameReport placed = onChannel(
                report, namesChannel ? radio.primaryOf(report.radio().mhz(), capturedUs) : radio.mhzAt(capturedUs));
        counters.increment(SnifferCounter.FRAMES_CAPTURED);
        health.heard();
        if (placed.radio().corrupt()) {
            counters.increment(SnifferCounter.FRAMES_CORRUPT);
        } else {
            int mhz = placed.radio().mhz();
            if (namesChannel) radio.heard(mhz, capturedUs, nowUs);
            followWidth(placed, body, capturedUs, nowUs);
            boolean suspicious = meter.add(placed, body, mhz);
            if (!channelCounts.heard(mhz, placed.header(), placed.length(), suspicious)) {
                counters.increment(SnifferCounter.FRAMES_WITHOUT_CHANNEL);
            }
        }
        if (!summariesOnly || reporter.wantsHeaders(nowUs)) merger.reports.write(placed, capturedUs, nowUs);
        else counters.increment(SnifferCounter.FRAMES_SUMMARISED);
    }

    /** Takes what the driver's channel busy time has gained: of so long on a channel, so long was busy. */
    public void addBusyTime(int mhz, long activeUs, long busyUs) {
        meter.addBusyTime(mhz, activeUs, busyUs);
    }

    /** Says that the radio is not open yet. Without this call it is taken to be. */
    public void awaitRadio() {
        health.closed(null);
    }

    /** The radio captures, for the first time or again. {@code listed} is empty if its driver lists no channels. */
    public void radioReady(List<Integer> listed, long nowUs) {
        health.opened(listed, nowUs);
        hopper.resume(nowUs);
    }

    public void radioLost(RadioException error, long nowUs) {
        radio.closed(nowUs);
        health.closed(error);
    }

    /** The {@code DatagramReceiver} for the socket that faces the merger. */
    public void fromMerger(byte[] datagram, InetSocketAddress from, long nowUs) {
        if (!stopped) merger.connection.link.receive(datagram, from, nowUs);
    }

    /** The {@code DatagramReceiver} for the socket that faces the controller. */
    public void fromController(byte[] datagram, InetSocketAddress from, long nowUs) {
        if (!stopped && controller != null) controller.connection.link.receive(datagram, from, nowUs);
    }

    @Override
    public long tick(long nowUs) {
        if (stopped) return Micros.NEVER;
        tickedUs = nowUs;
        if (unheardChecks.allows(nowUs)) health.dataUnheard(unheardData.trouble(nowUs), nowUs);
        // In this order because each of the first three can move the next one's deadline.
        long dueUs = controller == null ? Micros.NEVER : controller.tick(nowUs);
        dueUs = Math.min(dueUs, hopper.tick(nowUs));
        dueUs = Math.min(dueUs, radio.tick(nowUs));
        dueUs = Math.min(dueUs, reporter.tick(nowUs));
        return Math.min(dueUs, merger.tick(nowUs));
    }

    /** Sends the frames that wait for their batch to fill. */
    public void flush(long nowUs) {
        merger.stream.flush(nowUs);
    }

    /** Says goodbye and falls silent. To lose nothing, first {@link #flush} and wait until nothing is pending. */
    public void stop(long nowUs) {
        if (stopped) return;
        stopped = true;
        flush(nowUs);
        reporter.flush(nowUs);
        hopper.endCycle(nowUs);
        merger.connection.leave();
        if (controller != null) controller.connection.leave();
    }

    /** Frames that the merger has yet to acknowledge. */
    public long pending() {
        return merger.stream.pending();
    }

    /** Whether a source that can pause should do so. */
    public boolean isCongested() {
        return merger.stream.isCongested();
    }

    /** How long it is since the merger last answered, or since the first tick. */
    public long mergerSilenceUs(long nowUs) {
        return merger.connection.silenceUs(nowUs);
    }

    /** Brings the counters up to date. A source may keep them, and add its own drops from any thread. */
    public Counters<SnifferCounter> counters() {
        raise(SnifferCounter.FRAMES_ACKNOWLEDGED, merger.stream.acknowledged());
        raise(SnifferCounter.NETWORKS_UNTRACKED, announced.untracked());
        raise(SnifferCounter.FRAMES_UNMETERED, meter.overflows());
        raise(SnifferCounter.DROPPED_BACKLOG_FULL, merger.stream.dropped());
        return counters;
    }

    /** Adds the counters of the source of frames to every heartbeat. */
    public void reportAlso(Supplier<Map<String, Long>> counts) {
        sourceCounters = counts;
    }

    /** What a heartbeat would say now. */
    public ControlMessage.Status status() {
        var counts = new LinkedHashMap<>(counters().snapshot());
        counts.putAll(sourceCounters.get());
        // A radio that offers no channel is left out of the controller's plans.
        List<Integer> channels = health.isOpen() && !health.isDeaf() ? health.usable() : List.of();
        return new ControlMessage.Status(
                channels,
                radio.switchUs(),
                health.state(),
                health.detail(),
                hopper.scheduleId(),
                counts,
                radio.tunableWidths(),
                announced.wideChannels(tickedUs).stream()
                        .map(tuning -> new ControlMessage.WideChannel(tuning.mhz(), tuning.widthMhz()))
                        .toList(),
                announced.namedChannels(tickedUs),
                true);
    }

    private void handleControl(ControlMessage message, long nowUs) {
        if (message instanceof ControlMessage.Watch watch) reporter.watch(watch, nowUs);
        if (message instanceof ControlMessage.Deaf) wentDeaf(nowUs);
    }

    private void tellController(ControlMessage message) {
        if (controller != null) controller.connection.link.send(message);
    }

    private void wentDeaf(long nowUs) {
        if (radio instanceof RecordedRadio || !health.isOpen()) return;
        var error = new RadioException(
                RadioFault.DEAF,
                "the radio hears nothing while its neighbours do; if opening it again does not help, check its antenna and cable, or replug it");
        health.wentDeaf(error);
        hopper.workAlone(nowUs);
        radio.reset(error, nowUs);
    }

    private void followWidth(FrameReport report, FrameBody body, long capturedUs, long nowUs) {
        Tuning tuned = radio.tuningAt(capturedUs);
        if (tuned != null) unheardData.heard(report, tuned, nowUs);
        if (announced.heard(report, body, nowUs)) radio.widen(nowUs);
    }

    private static FrameReport onChannel(FrameReport report, int mhz) {
        if (mhz == report.radio().mhz()) return report;
        RadioFacts facts = report.radio().withMhz(mhz);
        return new FrameReport(report.timeUs(), report.header(), report.length(), facts, report.digest());
    }

    private void raise(SnifferCounter counter, long total) {
        counters.add(counter, total - counters.get(counter));
    }

    private void cycleEnded(List<ChannelCount> counts) {
        counters.increment(SnifferCounter.CYCLES);
        channelCounts.discountCopiesFrom(announced.wideChannels(tickedUs));
        strategy.named(announced.namedChannels(tickedUs));
        tellController(new ControlMessage.Cycle(counts));
    }
}

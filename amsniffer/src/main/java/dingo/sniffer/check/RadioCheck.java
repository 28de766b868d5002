package dingo.sniffer.check;

import dingo.runtime.core.Micros;
import dingo.sniffer.config.SnifferConfig;
import dingo.sniffer.config.WidthSettings;
import dingo.sniffer.decode.FrameHandler;
import dingo.sniffer.device.DaemonThreads;
import dingo.sniffer.device.Device;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.sniffer.width.AnnouncedChannels;
import dingo.sniffer.width.TuningChooser;
import dingo.sniffer.width.UnheardData;
import dingo.wifi.channel.ChannelList;
import dingo.wifi.channel.Channels;
import dingo.wifi.channel.Tuning;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.radioheader.SkipReason;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One check of one radio. It prints a line for each channel as it goes. */
public final class RadioCheck implements FrameHandler {
    private static final int TUNE_SECONDS = 10;

    private final Duration listen;
    private final Consumer<String> out;
    private final BooleanSupplier stopped;
    private final LongSupplier clockUs;
    private final List<VisitCounts> visits = new CopyOnWriteArrayList<>();
    /** Both are guarded by this object's lock. */
    private final AnnouncedChannels announced = new AnnouncedChannels();

    private final UnheardData unheardData = new UnheardData(announced);
    private volatile boolean channelsNamed;
    private volatile @Nullable SkipReason lastSkip;
    private @Nullable RadioException refusal;

    public RadioCheck(Duration listen, Consumer<String> out, BooleanSupplier stopped, LongSupplier clockUs) {
        this.listen = listen;
        this.out = out;
        this.stopped = stopped;
        this.clockUs = clockUs;
    }

    /** Throws what is wrong. With no channels wanted it tries all that are listed, of which some may be refused. */
    public void run(Device device, ChannelList wanted, WidthSettings widths)
            throws RadioException, InterruptedException {
        try (Device.Open radio = device.open()) {
            List<Integer> listed = radio.channels();
            if (!radio.tunedBy().isEmpty()) out.accept("Tuned by: " + radio.tunedBy());
            out.accept("Channels: " + (listed.isEmpty() ? "not listed by the driver" : Channels.names(listed)));
            var chooser = new TuningChooser(widths, announced, radio::widestMhz, line -> out.accept("Note: " + line));
            out.accept("Widths: up to " + radio.widestMhz() + " MHz");
            Future<Boolean> reading = start("reader", () -> {
                radio.read(this);
                return true;
            });
            List<Integer> offered = listed.isEmpty() ? SnifferConfig.CHANNELS_IF_UNLISTED : listed;
            for (int mhz : wanted.channels().isEmpty() ? offered : wanted.on(listed)) {
                if (stopped.getAsBoolean()) {
                    throw new RadioException(RadioFault.FAILED, "stopped before the check was through");
                }
                check(radio, mhz, chooser, reading);
            }
            summarise(radio.newKernelDrops());
            printBusyTimes(radio);
        }
        judge(wanted.channels().size() > wanted.implied().size());
    }

    @Override
    public synchronized void frame(FrameReport report, FrameBody body, long capturedUs) {
        int mhz = report.radio().mhz();
        if (mhz != RadioFacts.NO_MHZ) channelsNamed = true;
        boolean sound = !report.radio().corrupt();
        if (sound) announced.heard(report, body, capturedUs);
        for (VisitCounts visit : visits) {
            if (visit.count(mhz, capturedUs) && sound) unheardData.heard(report, visit.tuning, capturedUs);
        }
    }

    @Override
    public void skipped(SkipReason reason) {
        lastSkip = reason;
    }

    /** Listens a second time if the first shows that the networks there send wider. */
    private void check(Device.Open radio, int mhz, TuningChooser chooser, Future<Boolean> reading)
            throws RadioException, InterruptedException {
        String name = String.format(Locale.ROOT, "%-7s %4d MHz  ", Channels.name(mhz), mhz);
        VisitCounts visit = null;
        while (true) {
            Tuning tuning = choose(chooser, mhz);
            if (visit != null && tuning.widthMhz() <= visit.tuning.widthMhz()) break;
            try {
                visit = visit(radio, tuning, reading);
                chooser.tuned(tuning);
            } catch (RadioException e) {
                if (e.fault() != RadioFault.CHANNEL_REFUSED) throw e;
                if (chooser.refused(tuning, clockUs.getAsLong())) continue;
                refusal = e;
                out.accept(name + "refused");
                return;
            }
        }
        String width = visit.tuning.isWide() ? " at a width of " + visit.tuning.widthMhz() + " MHz" : "";
        String strays = visit.strays() == 0 ? "" : ", and " + visit.strays() + " from " + visit.strayMhz() + " MHz";
        out.accept(name
                + String.format(Locale.ROOT, "switch %6.1f ms  %5d frames", visit.switchUs / 1e3, visit.frames())
                + width
                + strays);
        for (String trouble : unheard()) out.accept(RadioFault.DATA_UNHEARD.word() + ": " + trouble);
    }

    private synchronized Tuning choose(TuningChooser chooser, int mhz) {
        return chooser.choose(mhz, 0, clockUs.getAsLong());
    }

    private synchronized List<String> unheard() {
        return unheardData.drain();
    }

    private VisitCounts visit(Device.Open radio, Tuning tuning, Future<Boolean> reading)
            throws RadioException, InterruptedException {
        int previousMhz = visits.isEmpty()
                ? RadioFacts.NO_MHZ
                : visits.get(visits.size() - 1).tuning.mhz();
        VisitCounts visit = await(
                start("tuner", () -> {
                    long askedUs = clockUs.getAsLong();
                    radio.tune(tuning);
                    return new VisitCounts(tuning, previousMhz, askedUs, clockUs.getAsLong(), Micros.of(listen));
                }),
                Duration.ofSeconds(TUNE_SECONDS));
        if (visit == null) {
            throw new RadioException(
                    RadioFault.TUNE_HANGS,
                    "tuning did not finish in " + TUNE_SECONDS + " s; replug the radio or reload its driver");
        }
        visits.add(visit);
        if (await(reading, listen) != null) {
            throw new RadioException(RadioFault.FAILED, "the capture ended by itself; see dmesg");
        }
        // On a slow machine the reader may not even have started yet.
        radio.catchUp(Duration.ofSeconds(TUNE_SECONDS));
        return visit;
    }

    private void summarise(long kernelDrops) {
        long[] switchesUs =
                visits.stream().mapToLong(visit -> visit.switchUs).sorted().toArray();
        if (switchesUs.length == 0) return;
        out.accept(String.format(
                Locale.ROOT,
                "Switch time: median %.1f ms, longest %.1f ms",
                (switchesUs[(switchesUs.length - 1) / 2] + switchesUs[switchesUs.length / 2]) / 2e3,
                switchesUs[switchesUs.length - 1] / 1e3));
        if (kernelDrops > 0) out.accept("Dropped by the kernel: " + kernelDrops + " frames");
    }

    private void printBusyTimes(Device.Open radio) throws InterruptedException {
        try {
            List<Device.BusyTime> totals =
                    await(start("busy-time", radio::busyTimes), Duration.ofSeconds(TUNE_SECONDS));
            if (totals == null) return;
            String shares = totals.stream()
                    .filter(total -> total.activeMs() > 0)
                    .map(total -> Channels.name(total.mhz()) + ": " + 100 * total.busyMs() / total.activeMs() + "%")
                    .collect(Collectors.joining(", "));
            if (!shares.isEmpty()) out.accept("Busy, by the driver's count: " + shares);
        } catch (RadioException e) {
            out.accept("No channel busy time: " + e.getMessage());
        }
    }

    private void judge(boolean everyChannelMatters) throws RadioException {
        List<Integer> wrong = visits.stream()
                .filter(VisitCounts::isWrong)
                .map(visit -> visit.tuning.mhz())
                .distinct()
                .toList();
        if (!wrong.isEmpty()) {
            throw new RadioException(
                    RadioFault.WRONG_CHANNEL,
                    "tuning to channel " + Channels.names(wrong) + " reports success, but the frames come from another;"
                            + " stop other programs that tune this radio, or try another --driver");
        }
        if (refusal != null && (everyChannelMatters || visits.isEmpty())) throw refusal;
        int frames = visits.stream().mapToInt(VisitCounts::frames).sum();
        if (frames == 0 && lastSkip != null) {
            String reason = lastSkip.name().toLowerCase(Locale.ROOT).replace('_', ' ');
            throw new RadioException(
                    RadioFault.UNSUPPORTED, "no frame could be read (" + reason + "); look at them with tcpdump");
        }
        if (frames == 0) {
            throw new RadioException(
                    RadioFault.DEAF, "no frame came on any channel; check the antenna, or give a longer --listen");
        }
        out.accept("OK: " + frames + " frames came"
                + (channelsNamed ? " from the tuned channels" : ", but the driver does not say from which channel"));
    }

    /** Null if the task is still under way. */
    private static <T> @Nullable T await(Future<T> task, Duration limit) throws RadioException, InterruptedException {
        try {
            return task.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            return null;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RadioException error) throw error;
            throw new IllegalStateException(Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    private static <T> Future<T> start(String name, Callable<T> work) {
        var task = new FutureTask<>(work);
        DaemonThreads.start(name, task);
        return task;
    }
}

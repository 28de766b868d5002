package dingo.sniffer.device.remote;

import dingo.error.Failure;
import dingo.runtime.core.Micros;
import dingo.runtime.shell.SystemTime;
import dingo.sniffer.decode.FrameHandler;
import dingo.sniffer.decode.SnapLength;
import dingo.sniffer.decode.TcpdumpStream;
import dingo.sniffer.device.Device;
import dingo.sniffer.device.driver.CommandRunner;
import dingo.sniffer.device.driver.DriverSettings;
import dingo.sniffer.device.driver.MonitorInterface;
import dingo.sniffer.device.driver.UndoCommands;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.wifi.channel.Tuning;
import dingo.wifi.radioheader.DecodedFrame;
import dingo.wifi.radioheader.LinkDecoder;
import dingo.wifi.radioheader.LinkTypes;
import dingo.wifi.radioheader.SkipReason;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A radio on another machine, which needs only an SSH server, a shell, tcpdump and the driver's tools. */
public final class RemoteDevice implements Device {
    private static final Logger LOG = LoggerFactory.getLogger(RemoteDevice.class);
    private static final Duration LEASE = Duration.ofSeconds(15);
    private static final int MISSED_BODIES = 100;

    private final SshTarget ssh;
    private final String device;
    private final DriverSettings driver;
    private final Duration lease;
    /** Kept from one connection to the next. */
    private volatile int snapBytes = SnapLength.USUAL_BYTES;

    public RemoteDevice(SshTarget ssh, String device, DriverSettings driver) {
        this(ssh, device, driver, LEASE);
    }

    RemoteDevice(SshTarget ssh, String device, DriverSettings driver, Duration lease) {
        this.ssh = ssh;
        this.device = device;
        this.driver = driver;
        this.lease = lease;
    }

    @Override
    public Open open() throws RadioException, InterruptedException {
        var tcpdump = new Tcpdump();
        SshSession session = SshSession.open(ssh, lease, tcpdump::heard);
        Connected radio = null;
        try {
            tcpdump.requireOn(session);
            MonitorInterface monitorInterface = prepare(session);
            String linkType = tcpdump.start(session, monitorInterface.captureInterface(), snapBytes);
            int fitting = SnapLength.fitting(linkType, snapBytes);
            if (fitting != snapBytes) {
                snapBytes = fitting;
                tcpdump.start(session, monitorInterface.captureInterface(), fitting);
            }
            radio = new Connected(session, tcpdump, monitorInterface);
            return radio;
        } catch (RadioException e) {
            throw located(e);
        } finally {
            if (radio == null) session.close();
        }
    }

    /** The agent is told at each step how to undo what has been done, since the next may never reach it. */
    private MonitorInterface prepare(SshSession session) throws RadioException, InterruptedException {
        var undo = new UndoCommands();
        var preparing = new AtomicBoolean(true);
        CommandRunner machine = command -> {
            if (preparing.get()) session.leaveWith(undo.commands());
            return session.run(command);
        };
        try {
            return driver.prepare(machine, device, undo);
        } finally {
            preparing.set(false);
            session.leaveWith(undo.commands());
        }
    }

    private RadioException located(RadioException error) {
        if (error.fault() == RadioFault.UNREACHABLE) return error;
        return new RadioException(error.fault(), "at " + ssh + ", " + error.getMessage());
    }

    private final class Connected implements Open {
        private final SshSession session;
        private final Tcpdump tcpdump;
        private final MonitorInterface monitorInterface;
        private volatile boolean closed;
        private boolean warnedOfBodies;

        Connected(SshSession session, Tcpdump tcpdump, MonitorInterface monitorInterface) {
            this.session = session;
            this.tcpdump = tcpdump;
            this.monitorInterface = monitorInterface;
        }

        @Override
        public List<Integer> channels() {
            return monitorInterface.channels();
        }

        @Override
        public int widestMhz() {
            return monitorInterface.widestMhz();
        }

        @Override
        public void tune(Tuning tuning) throws RadioException, InterruptedException {
            try {
                monitorInterface.tune(tuning);
            } catch (RadioException e) {
                throw located(e);
            }
        }

        @Override
        public void read(FrameHandler frames) throws RadioException, InterruptedException {
            RadioException error;
            try {
                readAll(frames);
                error = session.ending();
            } catch (IOException e) {
                error = new RadioException(
                        RadioFault.FAILED,
                        "tcpdump's output cannot be read (" + Failure.reason(e)
                                + "); check that nothing else prints to the login's standard output");
            } catch (RadioException e) {
                error = e;
            }
            if (!closed) throw located(error);
        }

        @Override
        public long newKernelDrops() {
            return tcpdump.newKernelDrops();
        }

        @Override
        public void close() {
            closed = true;
            session.close();
        }

        private void readAll(FrameHandler frames) throws IOException, RadioException, InterruptedException {
            var dump = new TcpdumpStream(session.output());
            if (!dump.next()) return;
            if (!LinkDecoder.supports(dump.linkType)) {
                throw new RadioException(
                        RadioFault.UNSUPPORTED,
                        device + " gives " + LinkTypes.describe(dump.linkType)
                                + ", not 802.11; name a Wi-Fi interface");
            }
            var decoder = new LinkDecoder(dump.linkType);
            var wholeDecoder = new LinkDecoder(dump.linkType);
            var clock = new MonitorClock();
            var joiner = new BodyJoiner(frames);
            try {
                do {
                    if (closed) return;
                    if (dump.captured > snapBytes) {
                        DecodedFrame whole =
                                wholeDecoder.decode(dump.timeUs, dump.data, 0, dump.captured, dump.original);
                        if (whole != null) joiner.wholeCopy(whole.report(), whole.body(), SystemTime.nowUs());
                    } else {
                        take(dump, decoder, clock, joiner, frames);
                    }
                    // A read would block for as long as the air is silent.
                    while (joiner.release(SystemTime.nowUs()) && !dump.isReady()) TimeUnit.MILLISECONDS.sleep(1);
                    warnIfBodiesAreMissing(joiner);
                } while (dump.next());
            } finally {
                joiner.release(Micros.NEVER);
            }
        }

        private void take(
                TcpdumpStream dump, LinkDecoder decoder, MonitorClock clock, BodyJoiner joiner, FrameHandler frames) {
            long nowUs = SystemTime.nowUs();
            long capturedUs = clock.capturedUs(dump.timeUs, nowUs);
            int needed = SnapLength.neededFor(dump.linkType, dump.data, dump.captured, dump.original);
            if (needed > 0) {
                // Part of a header would pass for another frame than the one that the neighbours heard.
                frames.skipped(SkipReason.NO_MAC_FRAME);
                lengthen(needed);
                return;
            }
            DecodedFrame frame = decoder.decode(dump.timeUs, dump.data, 0, dump.captured, dump.original);
            if (frame == null) {
                frames.skipped(decoder.lastSkip());
            } else {
                boolean cut = dump.captured < dump.original && tcpdump.sendsBodies();
                joiner.frame(frame.report(), frame.body(), cut, capturedUs, nowUs);
            }
        }

        private void warnIfBodiesAreMissing(BodyJoiner joiner) {
            if (warnedOfBodies || joiner.missedInARow() < MISSED_BODIES) return;
            warnedOfBodies = true;
            LOG.warn(
                    "{} at {} sends no whole beacons, so widths and joins go unread; check its free memory, and that"
                            + " tcpdump there takes the filter '{}'",
                    device,
                    ssh,
                    Tcpdump.KEPT_BODIES);
        }

        private void lengthen(int neededBytes) {
            if (neededBytes <= snapBytes) return;
            LOG.info("{} at {} has long radio headers; now taking {} bytes of each frame", device, ssh, neededBytes);
            snapBytes = neededBytes;
            tcpdump.restart(session, monitorInterface.captureInterface(), neededBytes);
        }
    }
}

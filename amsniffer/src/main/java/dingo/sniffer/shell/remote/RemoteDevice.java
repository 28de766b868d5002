package dingo.sniffer.shell.remote;

import dingo.proto.radio.DecodedFrame;
import dingo.proto.radio.LinkDecoder;
import dingo.proto.radio.LinkTypes;
import dingo.proto.radio.SkipReason;
import dingo.proto.run.Failure;
import dingo.proto.shell.SystemTime;
import dingo.sniffer.core.Fault;
import dingo.sniffer.core.Trouble;
import dingo.sniffer.shell.Device;
import dingo.sniffer.shell.driver.Commands;
import dingo.sniffer.shell.driver.Dialect;
import dingo.sniffer.shell.driver.Driver;
import dingo.sniffer.shell.driver.Undo;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A radio on another machine, which needs only an SSH server, a shell, tcpdump and the driver's tools. */
public final class RemoteDevice implements Device {
    private static final Logger LOG = LoggerFactory.getLogger(RemoteDevice.class);
    private static final Duration LEASE = Duration.ofSeconds(15);

    private final Ssh ssh;
    private final String device;
    private final Driver driver;
    private final Duration lease;
    /** Kept from one connection to the next. */
    private volatile int snapBytes = Snap.USUAL_BYTES;

    public RemoteDevice(Ssh ssh, String device, Driver driver) {
        this(ssh, device, driver, LEASE);
    }

    RemoteDevice(Ssh ssh, String device, Driver driver, Duration lease) {
        this.ssh = ssh;
        this.device = device;
        this.driver = driver;
        this.lease = lease;
    }

    @Override
    public Open open() throws Trouble, InterruptedException {
        var tcpdump = new Tcpdump();
        Session session = Session.open(ssh, lease, tcpdump::heard);
        Connected radio = null;
        try {
            tcpdump.requireOn(session);
            Dialect dialect = prepare(session);
            String linkType = tcpdump.start(session, dialect.captureInterface(), snapBytes);
            int fitting = Snap.fitting(linkType, snapBytes);
            if (fitting != snapBytes) {
                snapBytes = fitting;
                tcpdump.start(session, dialect.captureInterface(), fitting);
            }
            radio = new Connected(session, tcpdump, dialect);
            return radio;
        } catch (Trouble e) {
            throw located(e);
        } finally {
            if (radio == null) session.close();
        }
    }

    /** The agent is told at each step how to undo what has been done, since the next may never reach it. */
    private Dialect prepare(Session session) throws Trouble, InterruptedException {
        var undo = new Undo();
        var preparing = new AtomicBoolean(true);
        Commands machine = command -> {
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

    private Trouble located(Trouble trouble) {
        if (trouble.fault() == Fault.UNREACHABLE) return trouble;
        return new Trouble(trouble.fault(), "at " + ssh + ", " + trouble.getMessage());
    }

    private final class Connected implements Open {
        private final Session session;
        private final Tcpdump tcpdump;
        private final Dialect dialect;
        private volatile boolean closed;

        Connected(Session session, Tcpdump tcpdump, Dialect dialect) {
            this.session = session;
            this.tcpdump = tcpdump;
            this.dialect = dialect;
        }

        @Override
        public List<Integer> channels() {
            return dialect.channels();
        }

        @Override
        public void tune(int mhz) throws Trouble, InterruptedException {
            try {
                dialect.tune(mhz);
            } catch (Trouble e) {
                throw located(e);
            }
        }

        @Override
        public void read(Device.Frames frames) throws Trouble, InterruptedException {
            Trouble trouble;
            try {
                readAll(frames);
                trouble = session.ending();
            } catch (IOException e) {
                trouble = new Trouble(
                        Fault.FAILED,
                        "tcpdump's output cannot be read (" + Failure.reason(e)
                                + "); check that nothing else prints to the login's standard output");
            } catch (Trouble e) {
                trouble = e;
            }
            if (!closed) throw located(trouble);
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

        private void readAll(Device.Frames frames) throws IOException, Trouble, InterruptedException {
            var dump = new DumpStream(session.output());
            if (!dump.next()) return;
            if (!LinkDecoder.supports(dump.linkType)) {
                throw new Trouble(
                        Fault.UNSUPPORTED,
                        device + " gives " + LinkTypes.describe(dump.linkType)
                                + ", not 802.11; name a Wi-Fi interface");
            }
            var decoder = new LinkDecoder(dump.linkType);
            var clock = new MonitorClock();
            do {
                if (closed) return;
                long capturedUs = clock.capturedUs(dump.timeUs, SystemTime.nowUs());
                int needed = Snap.neededFor(dump.linkType, dump.data, dump.captured, dump.original);
                if (needed > 0) {
                    // Part of a header would pass for another frame than the one that the neighbours heard.
                    frames.skipped(SkipReason.NO_MAC_FRAME);
                    lengthen(needed);
                    continue;
                }
                DecodedFrame frame = decoder.decode(dump.timeUs, dump.data, 0, dump.captured, dump.original);
                if (frame == null) {
                    frames.skipped(decoder.lastSkip());
                } else {
                    frames.frame(frame.report(), capturedUs);
                }
            } while (dump.next());
        }

        private void lengthen(int neededBytes) {
            if (neededBytes <= snapBytes) return;
            LOG.info("{} at {} has long radio headers; now taking {} bytes of each frame", device, ssh, neededBytes);
            snapBytes = neededBytes;
            tcpdump.restart(session, dialect.captureInterface(), neededBytes);
        }
    }
}

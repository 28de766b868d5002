package dingo.sniffer.shell;

import dingo.proto.radio.DecodedFrame;
import dingo.proto.radio.LinkDecoder;
import dingo.proto.radio.LinkTypes;
import dingo.proto.run.Failure;
import dingo.proto.run.Micros;
import dingo.proto.shell.SystemTime;
import dingo.sniffer.core.Fault;
import dingo.sniffer.core.Trouble;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.util.List;
import java.util.Objects;
import org.pcap4j.core.NotOpenException;
import org.pcap4j.core.PcapHandle;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.RawPacketListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An interface in monitor mode. This is the only class that knows pcap4j, and it takes only bytes from it. */
public final class LocalDevice implements Device.Open {
    private static final Logger LOG = LoggerFactory.getLogger(LocalDevice.class);
    private static final Path INTERFACES = Path.of("/proc/net/dev");
    /** Enough for a radio header and a MAC header. In immediate mode, each frame takes this much of the buffer. */
    private static final int SNAP_BYTES = 512;

    private static final int BUFFER_BYTES = 4 << 20;
    private static final int READ_TIMEOUT_MS = 100;

    // libpcap's error codes.
    private static final int NO_SUCH_DEVICE = -5;
    private static final int PERMISSION_DENIED = -8;
    private static final int NOT_UP = -9;

    private final String device;
    private final PcapHandle handle;
    private final LinkDecoder decoder;
    private final IwTuner tuner;
    private int kernelDrops;

    private LocalDevice(String device, PcapHandle handle, int linkType) {
        this.device = device;
        this.handle = handle;
        decoder = new LinkDecoder(linkType);
        tuner = new IwTuner(IwTuner.findIw(), device);
    }

    public static LocalDevice open(String device) throws Trouble {
        PcapHandle handle;
        try {
            handle = new PcapHandle.Builder(device)
                    .snaplen(SNAP_BYTES)
                    .bufferSize(BUFFER_BYTES)
                    .timeoutMillis(READ_TIMEOUT_MS)
                    .immediateMode(true)
                    .build();
        } catch (PcapNativeException e) {
            throw isAbsent(device) ? missing(device) : explain(device, e);
        } catch (LinkageError e) {
            if (isAbsent(device)) throw missing(device);
            String cause = Failure.reason(e).lines().findFirst().orElse("").replaceFirst(":$", "");
            throw new Trouble(
                    Fault.MISSING_SOFTWARE, "cannot load libpcap (" + cause + "); on Debian, install libpcap0.8");
        }
        int linkType = handle.getDlt().value();
        if (LinkDecoder.supports(linkType)) return new LocalDevice(device, handle, linkType);
        handle.close();
        throw new Trouble(
                Fault.UNSUPPORTED,
                device + " gives " + LinkTypes.describe(linkType)
                        + ", not 802.11; put a Wi-Fi interface in monitor mode with 'iw dev DEV set type monitor'");
    }

    @Override
    public List<Integer> channels() {
        return List.of();
    }

    @Override
    public void read(Device.Frames frames) throws Trouble {
        try {
            handle.loop(-1, (RawPacketListener) bytes -> take(bytes, frames));
        } catch (PcapNativeException | NotOpenException e) {
            throw new Trouble(Fault.ABSENT, "capture on " + device + " stopped: " + Failure.reason(e));
        } catch (InterruptedException e) {
            LOG.debug("The capture was closed", e);
        }
    }

    @Override
    public void tune(int mhz) throws Trouble {
        String problem = tuner.run(mhz);
        if (problem != null) throw new Trouble(Fault.CHANNEL_REFUSED, "cannot tune to " + mhz + " MHz: " + problem);
    }

    @Override
    public void close() {
        try {
            handle.breakLoop();
            handle.close();
        } catch (NotOpenException e) {
            LOG.debug("The capture is closed already", e);
        }
    }

    @Override
    public long newKernelDrops() {
        try {
            int before = kernelDrops;
            // The kernel's count has 32 bits and wraps.
            kernelDrops = (int) handle.getStats().getNumPacketsDropped();
            return Integer.toUnsignedLong(kernelDrops - before);
        } catch (PcapNativeException | NotOpenException e) {
            LOG.debug("No capture statistics", e);
            return 0;
        }
    }

    private void take(byte[] bytes, Device.Frames frames) {
        Timestamp stamp = handle.getTimestamp();
        long timeUs = Math.floorDiv(stamp.getTime(), 1000) * Micros.SECOND + stamp.getNanos() / 1000;
        DecodedFrame frame = decoder.decode(timeUs, bytes, 0, bytes.length, handle.getOriginalLength());
        if (frame == null) {
            frames.skipped(decoder.lastSkip());
        } else {
            frames.frame(frame.report(), timeUs - SystemTime.wallUs() + SystemTime.nowUs());
        }
    }

    private static Trouble explain(String device, PcapNativeException error) {
        return switch (Objects.requireNonNullElse(error.getReturnCode(), 0)) {
            case NO_SUCH_DEVICE -> missing(device);
            case PERMISSION_DENIED ->
                new Trouble(
                        Fault.NO_PERMISSION,
                        "no permission to capture on " + device
                                + "; run as root, or with CAP_NET_RAW and CAP_NET_ADMIN");
            case NOT_UP ->
                new Trouble(Fault.FAILED, device + " is down; bring it up with 'ip link set " + device + " up'");
            default -> new Trouble(Fault.FAILED, "cannot capture on " + device + ": " + Failure.reason(error));
        };
    }

    /** Without the right to capture, libpcap may say only that, even of a mistyped name. */
    private static boolean isAbsent(String device) {
        try {
            return Files.readAllLines(INTERFACES).stream()
                    .noneMatch(line -> line.strip().startsWith(device + ":"));
        } catch (IOException e) {
            return false;
        }
    }

    private static Trouble missing(String device) {
        return new Trouble(Fault.ABSENT, "there is no interface '" + device + "'; 'iw dev' lists the Wi-Fi ones");
    }
}

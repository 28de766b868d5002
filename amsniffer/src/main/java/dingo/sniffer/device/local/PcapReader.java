package dingo.sniffer.device.local;

import dingo.error.Failure;
import dingo.runtime.core.Micros;
import dingo.runtime.shell.SystemTime;
import dingo.sniffer.decode.FrameHandler;
import dingo.sniffer.decode.RecordDecoder;
import dingo.sniffer.device.Device;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.wifi.channel.Tuning;
import dingo.wifi.radioheader.LinkDecoder;
import dingo.wifi.radioheader.LinkTypes;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.pcap4j.core.NotOpenException;
import org.pcap4j.core.PcapHandle;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.PcapStat;
import org.pcap4j.core.RawPacketListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The read loop: bytes from pcap4j in, reports out. On its own it is a radio that never moves. */
public final class PcapReader implements Device.Open {
    private static final Logger LOG = LoggerFactory.getLogger(PcapReader.class);
    private static final long RESYNC_US = 100 * Micros.MILLISECOND;

    private final String name;
    private final boolean live;
    private final PcapHandle handle;
    private final RecordDecoder decoder;
    /** Closing a handle waits for any read, so whichever of reader and closer sets this first does the closing. */
    private final AtomicBoolean claimed = new AtomicBoolean();

    /** It wraps, as the kernel's counts do. */
    private final AtomicInteger handedOn = new AtomicInteger();

    private @Nullable RuntimeException thrown;
    private long syncedAtUs = Micros.LONG_AGO;
    private long wallToOursUs;
    private int kernelDrops;

    private PcapReader(String name, boolean live, PcapHandle handle) throws RadioException {
        this.name = name;
        this.live = live;
        this.handle = handle;
        int linkType = handle.getDlt().value();
        if (!LinkDecoder.supports(linkType)) {
            handle.close();
            throw new RadioException(
                    RadioFault.UNSUPPORTED,
                    name + " gives " + LinkTypes.describe(linkType) + ", not 802.11; use a radio that can monitor");
        }
        decoder = new RecordDecoder(linkType);
    }

    static PcapReader openLive(String device) throws RadioException, InterruptedException {
        return new PcapReader(device, true, Libpcap.openLive(device));
    }

    /** Its {@link #read} returns at the end of the file, and each frame counts as captured when it is read. */
    public static PcapReader openFile(Path file) throws RadioException, InterruptedException {
        return new PcapReader(file.toString(), false, Libpcap.openFile(file));
    }

    @Override
    public List<Integer> channels() {
        return List.of();
    }

    @Override
    public void tune(Tuning tuning) {}

    @Override
    public void read(FrameHandler frames) throws RadioException {
        if (claimed.getAndSet(true)) return;
        try {
            handle.loop(-1, (RawPacketListener) bytes -> take(bytes, frames));
        } catch (PcapNativeException | NotOpenException e) {
            throw new RadioException(
                    RadioFault.FAILED,
                    "the capture on " + name + " stopped (" + Failure.reason(e) + ")" + (live ? "; see dmesg" : ""));
        } catch (InterruptedException e) {
            LOG.debug("The capture on {} was closed", name); // This is how pcap4j reports breakLoop.
        } finally {
            handle.close();
        }
        if (thrown != null) throw thrown;
    }

    @Override
    public void catchUp(Duration limit) throws InterruptedException {
        if (!live) return;
        try {
            PcapStat counts = handle.getStats();
            int captured = (int) (counts.getNumPacketsReceived() - counts.getNumPacketsDropped());
            long endUs = SystemTime.nowUs() + Micros.of(limit);
            while (captured - handedOn.get() > 0 && handle.isOpen() && SystemTime.nowUs() < endUs) {
                TimeUnit.MILLISECONDS.sleep(1);
            }
        } catch (PcapNativeException | NotOpenException e) {
            LOG.debug("No capture statistics", e);
        }
    }

    @Override
    public long newKernelDrops() {
        if (!live) return 0;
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

    @Override
    public void close() {
        if (!claimed.getAndSet(true)) {
            handle.close();
            return;
        }
        try {
            handle.breakLoop();
        } catch (NotOpenException e) {
            LOG.debug("The capture on {} has ended already", name);
        }
    }

    /** Valid only on the reading thread, until the next frame. */
    static long timeUs(PcapHandle handle) {
        Timestamp stamp = handle.getTimestamp();
        return Math.floorDiv(stamp.getTime(), 1000) * Micros.SECOND + stamp.getNanos() / 1000;
    }

    private void take(byte[] bytes, FrameHandler frames) {
        try {
            long timeUs = timeUs(handle);
            long capturedUs = live ? onOurClock(timeUs) : SystemTime.nowUs();
            decoder.decode(timeUs, capturedUs, bytes, bytes.length, handle.getOriginalLength(), frames);
            handedOn.incrementAndGet();
        } catch (RuntimeException e) {
            thrown = e; // pcap4j would swallow it.
            close();
        }
    }

    /** A step of the wall clock shows as a jump in the stamps, so the clocks need no reading for each frame. */
    private long onOurClock(long wallUs) {
        if (Math.abs(wallUs - syncedAtUs) > RESYNC_US) {
            syncedAtUs = wallUs;
            wallToOursUs = SystemTime.nowUs() - SystemTime.wallUs();
        }
        return wallUs + wallToOursUs;
    }
}

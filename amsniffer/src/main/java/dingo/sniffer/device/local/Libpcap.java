package dingo.sniffer.device.local;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import dingo.error.Failure;
import dingo.sniffer.decode.SnapLength;
import dingo.sniffer.device.driver.DriverErrors;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.wifi.radioheader.LinkTypes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pcap4j.core.NotOpenException;
import org.pcap4j.core.PcapHandle;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.Pcaps;
import org.pcap4j.core.RawPacketListener;

/** Opens pcap4j's handles, and steps round its traps. */
final class Libpcap {
    /** In immediate mode, each frame takes this much of the buffer. */
    private static final int SNAP_BYTES = SnapLength.WHOLE_BYTES;

    private static final int BUFFER_BYTES = 8 << 20;
    private static final int READ_TIMEOUT_MS = 100;
    private static final int ERROR_BYTES = 256;
    private static final int NO_SUCH_DEVICE = -5;
    private static final int PERMISSION_DENIED = -8;

    private Libpcap() {}

    static PcapHandle openLive(String device) throws RadioException, InterruptedException {
        try {
            requireUsable();
            tryActivate(device);
            return new PcapHandle.Builder(device)
                    .snaplen(SNAP_BYTES)
                    .bufferSize(BUFFER_BYTES)
                    .timeoutMillis(READ_TIMEOUT_MS)
                    .immediateMode(true)
                    .build();
        } catch (PcapNativeException e) {
            throw cannotCapture(device, Failure.reason(e));
        }
    }

    static PcapHandle openFile(Path file) throws RadioException, InterruptedException {
        try {
            requireUsable();
            return Pcaps.openOffline(file.toString());
        } catch (PcapNativeException e) {
            throw new RadioException(RadioFault.FAILED, "cannot read " + file + ": " + Failure.reason(e));
        }
    }

    static void requireUsable() throws RadioException, InterruptedException {
        try {
            library();
            // pcap4j takes time_t for a C long, which it no longer is on many 32-bit systems.
            if (Native.LONG_SIZE < Long.BYTES && !readsAKnownFrame()) {
                throw new RadioException(
                        RadioFault.UNSUPPORTED,
                        "pcap4j misreads this 32-bit system's libpcap, which has a 64-bit time_t;"
                                + " use a 64-bit system, or drive the radio with --remote");
            }
        } catch (LinkageError e) {
            String cause = Failure.reason(e).lines().findFirst().orElse("").replaceFirst(":$", "");
            throw new RadioException(
                    RadioFault.MISSING_SOFTWARE, "cannot load libpcap (" + cause + "); on Debian, install libpcap0.8");
        }
    }

    static boolean readsAKnownFrame() throws RadioException, InterruptedException {
        int seconds = 1_700_000_000;
        // A misreading takes the microseconds for the length, so they are fewer than the frame's bytes.
        int micros = 7;
        int length = 10;
        ByteBuffer capture = ByteBuffer.allocate(24 + 16 + length);
        capture.putInt(0xa1b2c3d4).putShort((short) 2).putShort((short) 4).putLong(0);
        capture.putInt(SNAP_BYTES).putInt(LinkTypes.BARE);
        capture.putInt(seconds).putInt(micros).putInt(length).putInt(length);
        try {
            Path file = Files.createTempFile("amsniffer", ".pcap");
            try (PcapHandle handle =
                    Pcaps.openOffline(Files.write(file, capture.array()).toString())) {
                var seen = new ArrayList<Long>();
                handle.loop(1, (RawPacketListener)
                        bytes -> seen.addAll(List.of((long) bytes.length, PcapReader.timeUs(handle))));
                return seen.equals(List.of((long) length, seconds * 1_000_000L + micros));
            } finally {
                Files.delete(file);
            }
        } catch (IOException | PcapNativeException | NotOpenException e) {
            throw new RadioException(
                    RadioFault.FAILED,
                    "cannot try libpcap out (" + Failure.reason(e) + "); is the temporary folder full?");
        }
    }

    /** pcap4j leaks a handle that fails to activate, which retries would add up, so one of our own goes first. */
    private static void tryActivate(String device) throws RadioException {
        NativeLibrary pcap = library();
        var error = new byte[ERROR_BYTES];
        Pointer handle = pcap.getFunction("pcap_create").invokePointer(new Object[] {device, error});
        if (handle == null) throw cannotCapture(device, Native.toString(error));
        Object[] onlyHandle = {handle};
        try {
            pcap.getFunction("pcap_set_snaplen").invokeInt(new Object[] {handle, SNAP_BYTES});
            pcap.getFunction("pcap_set_buffer_size").invokeInt(new Object[] {handle, BUFFER_BYTES});
            int code = pcap.getFunction("pcap_activate").invokeInt(onlyHandle);
            if (code == NO_SUCH_DEVICE) throw DriverErrors.absent(device);
            if (code == PERMISSION_DENIED) throw DriverErrors.noPermission(device);
            if (code < 0) {
                throw cannotCapture(device, pcap.getFunction("pcap_geterr").invokeString(onlyHandle, false));
            }
        } finally {
            pcap.getFunction("pcap_close").invokeVoid(onlyHandle);
        }
    }

    private static NativeLibrary library() {
        return NativeLibrary.getInstance(System.getProperty("org.pcap4j.core.pcapLibName", "pcap"));
    }

    private static RadioException cannotCapture(String device, String reason) {
        return new RadioException(
                RadioFault.FAILED,
                "cannot capture on " + device + " (" + reason + "); try 'tcpdump -i " + device + "'");
    }
}

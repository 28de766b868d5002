package dingo.wifi.capture;

import dingo.error.Failure;
import dingo.wifi.radioheader.DecodedFrame;
import dingo.wifi.radioheader.LinkDecoder;
import dingo.wifi.radioheader.LinkTypes;
import dingo.wifi.radioheader.SkipReason;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The 802.11 frames of a capture in any form that docs/captures.md lists, from a file or a pipe. Used by one thread.
 *
 * <p>What cannot be read at all is a {@link Failure}. Damage further in ends the frames, and {@link #damage} names it.
 */
public final class CaptureReader implements Closeable {
    /** A pipe may never end, so the search in it for an 802.11 interface does. */
    private static final int MAX_PIPED_RECORDS_BEFORE_WIRELESS = 1000;

    private static final int ALL_INTERFACES = -1;

    private final String name;
    private final CaptureInput input;
    private final CaptureFormat container;
    private final @Nullable CaptureMetadata metadata;
    private final List<LinkDecoder> decoders = new ArrayList<>();
    private final Map<SkipReason, Long> skipped = new EnumMap<>(SkipReason.class);
    private final TzspSensors tzsp = new TzspSensors();
    /** Whether the packet that showed the first 802.11 interface is still to be decoded. */
    private boolean packetWaits;

    private int onlyInterface = ALL_INTERFACES;
    private long packets;
    private long frames;
    private @Nullable DecodedFrame lastFrame;
    private boolean ended;
    private @Nullable String damage;

    private CaptureReader(String name, CaptureInput input, @Nullable CaptureMetadata metadata) throws IOException {
        this.name = name;
        this.input = input;
        this.container = input.openContainer(name, metadata);
        this.metadata = metadata;
    }

    public static CaptureReader open(Path file) {
        return open(file, null, true);
    }

    /** Also gathers what the file holds besides packets, as far as it is read. */
    public static CaptureReader open(Path file, CaptureMetadata metadata) {
        return open(file, metadata, true);
    }

    /** Reads not the frames, but the records that give none, which {@link MergedFileWriter} asks for. */
    public static CaptureReader openForOtherRecords(Path file) {
        return open(file, null, false);
    }

    private static CaptureReader open(Path file, @Nullable CaptureMetadata metadata, boolean forFrames) {
        String name = printable(FileNames.text(file));
        if (Files.isDirectory(file)) throw new Failure(name + " is a folder, not a capture file");
        try {
            return open(Files.newInputStream(file), name, Files.isRegularFile(file) ? file : null, metadata, forFrames);
        } catch (IOException e) {
            throw new Failure("cannot read " + name, e);
        }
    }

    /** Waits for the capture's header. The reader owns the stream, and closes it on failure too. */
    public static CaptureReader open(InputStream in, String name) {
        return open(in, printable(name), null, null, true);
    }

    private static CaptureReader open(
            InputStream in, String name, @Nullable Path file, @Nullable CaptureMetadata metadata, boolean forFrames) {
        var input = new CaptureInput(in, file);
        CaptureReader reader = null;
        try {
            var opened = new CaptureReader(name, input, metadata);
            if (forFrames) {
                opened.findWirelessInterface(file != null);
                if (!opened.packetWaits) opened.readPreamble(file != null);
            }
            reader = opened;
            return reader;
        } catch (EOFException e) {
            throw new Failure(name + " is cut short before its first 802.11 record");
        } catch (IOException e) {
            throw new Failure("cannot read " + name, e);
        } finally {
            if (reader == null) close(input, name);
        }
    }

    /**
     * The next frame, valid until the next call, or null at the end. It waits for no byte past that frame's record.
     *
     * @throws Failure at the end of a PPI file that turned out to wrap no 802.11 at all, or if a limit is passed before the first frame
     */
    public @Nullable DecodedFrame next() {
        try {
            while (!ended) {
                CaptureFormat.Step step = packetWaits ? CaptureFormat.Step.PACKET : step();
                packetWaits = false;
                DecodedFrame frame = step == CaptureFormat.Step.PACKET ? decode() : null;
                if (frame != null) {
                    frames++;
                    lastFrame = frame;
                    input.sawFrame();
                    return frame;
                }
                input.sawNoFrame();
                if (step == CaptureFormat.Step.END) end();
            }
        } catch (IOException e) {
            stopAt(e);
        }
        return null;
    }

    /** The record of the last frame, as {@link CapturedRecord} reads it. */
    public byte[] copyRecord() {
        return CapturedRecord.copy(container, packets, lastFrame);
    }

    /** The next record that gives no frame. Damage ends these silently: the reader of the frames tells of it. */
    @Nullable
    CapturedRecord nextOtherRecord() {
        try {
            for (CaptureFormat.Step step = step(); step != CaptureFormat.Step.END; step = step()) {
                boolean isPacket = step == CaptureFormat.Step.PACKET;
                if (isPacket && decode() != null) {
                    input.sawFrame();
                    continue;
                }
                input.sawNoFrame();
                if (isPacket) return new CapturedRecord(CapturedRecord.copy(container, packets, null));
            }
            return null;
        } catch (IOException damaged) {
            return null;
        }
    }

    /** The interface of the last frame. */
    int interfaceIndex() {
        return container.interfaceIndex;
    }

    /** Those declared so far, 802.11 or not: at first the ones before the first packet, at the end all. */
    public List<CaptureInterface> interfaces() {
        return List.copyOf(container.interfaces);
    }

    /** Whether reading on may show more interfaces, as in any pcapng file and any wired capture. */
    public boolean mayGainInterfaces() {
        return container.mayGainInterfaces()
                || UdpDatagrams.carriesIp(container.interfaces.get(0).linkType());
    }

    /** The memory that unpacking this file takes, besides the reader's own buffers. */
    public long decoderMemoryBytes() {
        return input.decoderMemoryBytes();
    }

    /** Passes over the records of all other interfaces, uncounted. To be called before the first frame is read. */
    public void only(int interfaceIndex) {
        onlyInterface = interfaceIndex;
        skipped.clear();
    }

    /** The first pcapng comment on the last frame. */
    @Nullable
    String comment() {
        return ended ? null : PcapngOptions.text(container.packetOptions(), Pcapng.COMMENT);
    }

    /** How far the reader is in the file as it is stored, packed or not. */
    public long bytesRead() {
        return input.rawBytesRead();
    }

    public long skipped(SkipReason reason) {
        return skipped.getOrDefault(reason, 0L);
    }

    /** The records that gave no frame, under the reasons that occurred. */
    public Map<SkipReason, Long> skipped() {
        return new EnumMap<>(skipped);
    }

    /** Once the frames have ended: one line, with the file's name, on why they ended early; null if they did not. */
    public @Nullable String damage() {
        return damage;
    }

    @Override
    public void close() {
        ended = true;
        close(input, name);
    }

    private static void close(CaptureInput input, String name) {
        try {
            input.close();
        } catch (IOException e) {
            throw new Failure("cannot close " + name, e);
        }
    }

    private CaptureFormat.Step step() throws IOException {
        CaptureFormat.Step step = container.step();
        if (step == CaptureFormat.Step.PACKET) {
            packets++;
            if (metadata != null && container.nanos != 0) metadata.sawNanoseconds();
            int linkType = container.interfaces.get(container.interfaceIndex).linkType();
            if (UdpDatagrams.carriesIp(linkType)) tzsp.unwrap(linkType, container);
        }
        return step;
    }

    private void findWirelessInterface(boolean isFile) throws IOException {
        List<CaptureInterface> known = container.interfaces;
        while (known.isEmpty() || !known.get(known.size() - 1).isWireless()) {
            boolean searchOn = mayGainInterfaces()
                    && (isFile || skipped(SkipReason.NOT_802_11) < MAX_PIPED_RECORDS_BEFORE_WIRELESS);
            CaptureFormat.Step step = searchOn ? step() : CaptureFormat.Step.END;
            if (step == CaptureFormat.Step.END) {
                throw notWireless(
                        known.isEmpty()
                                ? "no interface"
                                : LinkTypes.describe(known.get(0).linkType()));
            }
            if (step == CaptureFormat.Step.PACKET) {
                packetWaits = known.get(container.interfaceIndex).isWireless();
                if (!packetWaits) count(SkipReason.NOT_802_11);
            }
            input.sawNoFrame();
        }
    }

    private void readPreamble(boolean isFile) {
        try {
            while (container.preambleFollows(isFile)) {
                container.step();
                input.sawNoFrame();
            }
        } catch (IOException e) {
            stopAt(e);
        }
    }

    private @Nullable DecodedFrame decode() {
        CaptureFormat packet = container;
        if (onlyInterface != ALL_INTERFACES && packet.interfaceIndex != onlyInterface) {
            if (packet.interfaces.get(packet.interfaceIndex).isWireless()) input.sawFrame();
            return null;
        }
        while (decoders.size() <= packet.interfaceIndex) {
            decoders.add(new LinkDecoder(packet.interfaces.get(decoders.size()).linkType()));
        }
        LinkDecoder decoder = decoders.get(packet.interfaceIndex);
        DecodedFrame frame = decoder.decode(
                packet.timeUs,
                packet.data,
                packet.dataAt,
                packet.capturedLength,
                packet.originalLength,
                packet.hasFcs,
                packet.corrupt);
        if (frame == null) count(decoder.lastSkip());
        return frame;
    }

    private void count(SkipReason reason) {
        skipped.merge(reason, 1L, Long::sum);
    }

    private void end() {
        ended = true;
        if (frames == 0 && container.interfaces.size() == 1 && skipped(SkipReason.NOT_802_11) > 0) {
            throw notWireless("PPI around another link type");
        }
    }

    private void stopAt(IOException cause) {
        ended = true;
        if (cause instanceof LimitExceededException && frames == 0 && onlyInterface == ALL_INTERFACES) {
            throw new Failure("cannot read " + name, cause);
        }
        String after = " after " + frames + (frames == 1 ? " frame" : " frames");
        damage = cause instanceof EOFException
                ? name + " is cut short" + after
                : name + " cannot be read" + after + ": " + Failure.reason(cause);
    }

    private Failure notWireless(String holds) {
        return new Failure(name + " is not an 802.11 capture: it holds " + holds + "; capture in monitor mode");
    }

    private static String printable(String name) {
        return name.replaceAll("\\p{Cntrl}", "?");
    }
}

package dingo.wifi.capture;

import dingo.wifi.frame.MergedFrame;
import dingo.wifi.radioheader.LinkDecoder;
import dingo.wifi.radioheader.LinkTypes;
import dingo.wifi.radioheader.RadioHeaderEditor;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the result of a file merge as pcapng: each frame's best copy, as it was captured. Used by one thread. */
public final class MergedFileWriter implements Closeable {
    private static final int ANY_SOURCE = -1;
    private static final byte NANOSECONDS = 9;
    private static final byte FCS_BYTES = 4;
    private static final Set<Integer> OWN_INTERFACE_OPTIONS =
            Set.of(Pcapng.INTERFACE_TIME_RESOLUTION, Pcapng.INTERFACE_TIME_OFFSET, Pcapng.INTERFACE_FCS_LENGTH);

    /**
     * What is known of the inputs before they are merged.
     *
     * @param oneTrace there is no other clock to agree with, so stamps and radio headers stay as they are
     * @param otherRecords a reader of the only file, if its records that hold no frame are to be written too
     */
    public record Inputs(
            CaptureMetadata metadata,
            boolean oneTrace,
            @Nullable CaptureReader otherRecords) {}

    /** What the packets of one interface of the output share. */
    private record Link(int linkType, boolean hasFcs, int source) {}

    private final PcapngOutput out;
    private final Inputs inputs;
    private final boolean headersOnly;
    private final boolean inNanos;
    private final RadioHeaderEditor editor = new RadioHeaderEditor();
    private final ReceiverCommentWriter comments = new ReceiverCommentWriter();
    private final Map<Link, Integer> interfaces = new HashMap<>();
    private @Nullable CapturedRecord nextOther;

    /** The writer owns the stream. With {@code headersOnly} it leaves out bodies, secrets and all else but frames. */
    public MergedFileWriter(OutputStream stream, Inputs inputs, boolean headersOnly) {
        this.inputs = inputs;
        this.headersOnly = headersOnly;
        inNanos = inputs.oneTrace() && inputs.metadata().hasNanoseconds();
        out = new PcapngOutput(stream, inputs.metadata().sectionComments());
        if (headersOnly) return;
        // Secrets serve only the packets after them.
        for (CaptureMetadata.Block block : inputs.metadata().blocks()) {
            out.addBlock(block.type(), block.content().array());
        }
        nextOther = readOther();
    }

    public void write(MergedFrame frame, CapturedRecord copy) throws IOException {
        writeOthersBefore(copy.number());
        boolean untouched = inputs.oneTrace() && !headersOnly;
        boolean hasBody = frame.length() > frame.header().size();
        int kept = Math.min(copy.capturedLength(), headersOnly && hasBody ? copy.bodyAt() : PcapngOutput.SNAP_LENGTH);
        byte[] header = copy.bytes();
        int headerAt = CapturedRecord.DATA_AT;
        int headerBytes = copy.headerAt();
        boolean announcesFcs = copy.fileAnnouncesFcs();
        if (!untouched) {
            editor.load(copy.linkType(), header, headerAt, headerBytes);
            if (!inputs.oneTrace()) editor.place(frame);
            // Among other radios' frames, or with its body cut, an FCS can no longer be told by the driver's habit.
            announcesFcs = !editor.flagFcs(copy.hasFcs()) && copy.hasFcs();
            header = editor.bytes();
            headerAt = 0;
            headerBytes = editor.size();
        }
        int growth = headerBytes - copy.headerAt();
        int captured = Math.min(kept + growth, PcapngOutput.SNAP_LENGTH);
        var link = new Link(copy.linkType(), announcesFcs, inputs.oneTrace() ? copy.interfaceIndex() : ANY_SOURCE);
        long ticks = ticks(inputs.oneTrace() ? copy.timeUs() : frame.timeUs(), copy);
        int at = out.beginPacket(numberOf(link), ticks, captured);
        System.arraycopy(header, headerAt, out.buffer(), at, headerBytes);
        int frameAt = CapturedRecord.DATA_AT + copy.headerAt();
        System.arraycopy(copy.bytes(), frameAt, out.buffer(), at + headerBytes, captured - headerBytes);
        out.endData(captured, Math.max(copy.originalLength(), copy.capturedLength()) + growth);
        comments.write(frame, out);
        endPacket(copy);
    }

    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        try (out) {
            writeOthersBefore(Long.MAX_VALUE);
            if (interfaces.isEmpty()) numberOf(new Link(LinkTypes.RADIOTAP, false, ANY_SOURCE));
        }
    }

    private void writeOthersBefore(long number) throws IOException {
        while (nextOther != null && nextOther.number() < number) {
            CapturedRecord other = nextOther;
            nextOther = readOther();
            boolean shared = !inputs.oneTrace() && LinkDecoder.supports(other.linkType());
            var link =
                    new Link(other.linkType(), other.fileAnnouncesFcs(), shared ? ANY_SOURCE : other.interfaceIndex());
            int captured = Math.min(other.capturedLength(), PcapngOutput.SNAP_LENGTH);
            int at = out.beginPacket(numberOf(link), ticks(other.timeUs(), other), captured);
            System.arraycopy(other.bytes(), CapturedRecord.DATA_AT, out.buffer(), at, captured);
            out.endData(captured, other.originalLength());
            endPacket(other);
        }
    }

    private @Nullable CapturedRecord readOther() {
        return inputs.otherRecords() == null ? null : inputs.otherRecords().nextOtherRecord();
    }

    private void endPacket(CapturedRecord copy) throws IOException {
        out.put(copy.bytes(), copy.optionsAt(), copy.bytes().length);
        out.endPacket();
    }

    /** The format has no time before 1970. */
    private long ticks(long timeUs, CapturedRecord copy) {
        return inNanos ? Math.max(0, timeUs) * 1000 + copy.nanos() : Math.max(0, timeUs);
    }

    private int numberOf(Link link) {
        Integer known = interfaces.get(link);
        if (known != null) return known;
        byte[] given = link.source() == ANY_SOURCE
                ? CaptureFormat.NO_BYTES
                : inputs.metadata().interfaceOptions(link.source());
        boolean renamed = LinkDecoder.supports(link.linkType());
        out.addInterface(
                link.linkType(),
                renamed ? PcapngOptions.of(Pcapng.INTERFACE_NAME, PcapngWriter.INTERFACE_NAME) : CaptureFormat.NO_BYTES,
                renamed ? PcapngOptions.of(Pcapng.INTERFACE_DESCRIPTION, description(given)) : CaptureFormat.NO_BYTES,
                byteOption(inNanos, Pcapng.INTERFACE_TIME_RESOLUTION, NANOSECONDS),
                byteOption(link.hasFcs(), Pcapng.INTERFACE_FCS_LENGTH, FCS_BYTES),
                PcapngOptions.only(given, code -> !OWN_INTERFACE_OPTIONS.contains(code) && !(renamed && isName(code))));
        interfaces.put(link, interfaces.size());
        return interfaces.size() - 1;
    }

    /** The name is taken, since it marks the receivers' comments, so the captured one moves here. */
    private static String description(byte[] given) {
        String captured = Stream.of(Pcapng.INTERFACE_NAME, Pcapng.INTERFACE_DESCRIPTION)
                .map(code -> PcapngOptions.text(given, code))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(": "));
        return captured.isEmpty() ? "merged 802.11 frames" : captured;
    }

    private static boolean isName(int code) {
        return code == Pcapng.INTERFACE_NAME || code == Pcapng.INTERFACE_DESCRIPTION;
    }

    private static byte[] byteOption(boolean wanted, int code, byte value) {
        return wanted ? PcapngOptions.of(code, new byte[] {value}) : CaptureFormat.NO_BYTES;
    }
}

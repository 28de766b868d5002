package dingo.wifi.radioheader;

import dingo.wifi.frame.BodyDigest;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import org.jspecify.annotations.Nullable;

/**
 * Turns one interface's captured records into frames, whatever their bytes. It learns from the records that it has
 * seen, so each interface needs its own, used by one thread.
 */
public final class LinkDecoder {
    /** A record that claims to have been longer than this is taken to be whole. */
    private static final int MAX_ORIGINAL_BYTES = 262_144;

    private final int linkType;
    private final RadioHeader radio = new RadioHeader();
    private final RadiotapParser radiotap = new RadiotapParser();
    private final PrismParser prism = new PrismParser();
    private final FcsDetector fcsDetector = new FcsDetector();
    private final DecodedFrame frame = new DecodedFrame();
    private SkipReason lastSkip = SkipReason.NO_MAC_FRAME;

    /** A decoder for a link type that is not supported skips every record as not 802.11. */
    public LinkDecoder(int linkType) {
        this.linkType = linkType;
    }

    public static boolean supports(int linkType) {
        return switch (linkType) {
            case LinkTypes.BARE, LinkTypes.PRISM, LinkTypes.RADIOTAP, LinkTypes.AVS, LinkTypes.PPI -> true;
            default -> false;
        };
    }

    /** The record's frame, or null, and then {@link #lastSkip} says why. */
    public @Nullable DecodedFrame decode(long timeUs, byte[] data, int offset, int capturedLength, int originalLength) {
        return decode(timeUs, data, offset, capturedLength, originalLength, false, false);
    }

    /**
     * Decodes a record of which the capture file says more.
     *
     * @param hasFcs the file announces an FCS, which counts unless the radio header says otherwise
     * @param corrupt the file flags a CRC error
     */
    public @Nullable DecodedFrame decode(
            long timeUs,
            byte[] data,
            int offset,
            int capturedLength,
            int originalLength,
            boolean hasFcs,
            boolean corrupt) {
        radio.clear();
        if (hasFcs) radio.fcs = RadioHeader.Fcs.PRESENT;
        if (corrupt) radio.flags = RadioFacts.CORRUPT;
        int captured = Math.min(capturedLength, data.length - offset);
        int innerType = linkType;
        int at = offset;
        if (linkType == LinkTypes.PPI) {
            int size = PpiParser.parse(data, offset, captured, radio);
            if (size == RadioHeader.BAD) return skip(SkipReason.BAD_RADIO_HEADER);
            innerType = PpiParser.innerLinkType(data, offset);
            at += size;
        }
        if (!supports(innerType)) return skip(SkipReason.NOT_802_11);
        int size = parseRadioHeader(innerType, data, at, offset + captured - at);
        if (size == RadioHeader.BAD) return skip(SkipReason.BAD_RADIO_HEADER);
        at += size;
        int original = originalLength < captured || originalLength > MAX_ORIGINAL_BYTES ? captured : originalLength;
        return decodeMacFrame(timeUs, data, at, offset + captured - at, offset + original - at);
    }

    public SkipReason lastSkip() {
        return lastSkip;
    }

    private int parseRadioHeader(int type, byte[] data, int at, int available) {
        return switch (type) {
            case LinkTypes.BARE -> 0;
            case LinkTypes.RADIOTAP -> radiotap.parse(data, at, available, radio);
            case LinkTypes.AVS -> AvsParser.parse(data, at, available, radio);
            case LinkTypes.PRISM ->
                AvsParser.startsAt(data, at, available)
                        ? AvsParser.parse(data, at, available, radio)
                        : prism.parse(data, at, available, radio);
            default -> RadioHeader.BAD;
        };
    }

    private @Nullable DecodedFrame decodeMacFrame(long timeUs, byte[] data, int at, int captured, int original) {
        if (captured <= 0 || radio.lacksFrame) return skip(SkipReason.NO_MAC_FRAME);
        boolean hasFcs = fcsDetector.endsInFcs(data, at, captured, original, radio);
        frame.locate(at, hasFcs);
        int length = hasFcs ? original - FcsDetector.FCS_BYTES : original;
        if (length <= 0) return skip(SkipReason.NO_MAC_FRAME);
        int present = Math.min(captured, length);
        MacHeader header = MacHeader.of(data, at, present);
        int padding = radio.padded ? padding(header, data, at, length) : 0;
        int bodyOffset = header.size() + padding;
        int bodyLength = Math.max(0, present - bodyOffset);
        int digest = BodyDigest.of(header, data, at + bodyOffset, bodyLength);
        var report = new FrameReport(timeUs, header, length - padding, radio.toFacts(), digest);
        frame.set(report, data, at + bodyOffset, bodyLength);
        return frame;
    }

    /** The driver pads the header to a multiple of four bytes, though seldom when no body follows. */
    private static int padding(MacHeader header, byte[] data, int at, int length) {
        if (header.type() == MacHeader.NONE) return 0;
        int headerSize = MacHeader.fullSize(data[at], data[at + 1]);
        int padding = -headerSize & 3;
        return headerSize + padding <= length ? padding : 0;
    }

    private @Nullable DecodedFrame skip(SkipReason reason) {
        lastSkip = reason;
        return null;
    }
}

package dingo.wifi.radioheader;

import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.MergedFrame;

/** Changes a copy of a captured radio header in the few fields that a merge outdates. Used by one thread. */
public final class RadioHeaderEditor {
    private static final int MAX_RADIOTAP_BYTES = 0xffff;

    private final RadiotapLayout layout = new RadiotapLayout();
    private final AmpduReferences references = new AmpduReferences();
    private byte[] bytes = new byte[256];
    private int size;
    /** Where the header begins that a PPI header wraps; else 0. */
    private int innerAt;

    private int innerType;

    /** Takes a header that {@link LinkDecoder} accepted. */
    public void load(int linkType, byte[] record, int at, int length) {
        if (length > bytes.length) bytes = new byte[length];
        System.arraycopy(record, at, bytes, 0, length);
        size = length;
        innerAt = linkType == LinkTypes.PPI ? Bytes.uint16(bytes, 2) : 0;
        innerType = linkType == LinkTypes.PPI ? PpiParser.innerLinkType(bytes, 0) : linkType;
        if (innerType == LinkTypes.RADIOTAP) learnLayout();
    }

    /** Puts its timer on the merged timeline, and gives it the A-MPDU reference of the merged frame. */
    public void place(MergedFrame frame) {
        long timeUs = Math.max(0, frame.timeUs());
        if (innerAt > 0) PpiParser.place(bytes, timeUs, references.of(frame));
        if (innerType == LinkTypes.RADIOTAP) {
            placeRadiotap(frame, timeUs);
        } else if (AvsParser.startsAt(bytes, innerAt, size - innerAt)) {
            AvsParser.setTimer(bytes, innerAt, timeUs);
        } else if (innerType == LinkTypes.PRISM) {
            PrismParser.setTimer(bytes, innerAt, size, timeUs);
        }
    }

    /** Makes it say whether an FCS follows the frame; false if it has no field for that. */
    public boolean flagFcs(boolean hasFcs) {
        if (innerType != LinkTypes.RADIOTAP || layout.offset(Radiotap.FLAGS) == 0) {
            return innerAt > 0 && PpiParser.flagFcs(bytes, hasFcs);
        }
        int at = innerAt + layout.offset(Radiotap.FLAGS);
        bytes[at] = (byte) (hasFcs ? bytes[at] | Radiotap.FLAG_FCS : bytes[at] & ~Radiotap.FLAG_FCS);
        return true;
    }

    /** The header is the first {@link #size} of these, until the next is loaded. */
    public byte[] bytes() {
        return bytes;
    }

    public int size() {
        return size;
    }

    private void placeRadiotap(MergedFrame frame, long timeUs) {
        int at = layout.offset(Radiotap.TSFT);
        if (at != 0) Bytes.putInt64(bytes, innerAt + at, timeUs);
        if (layout.offset(Radiotap.AMPDU) == 0 && frame.aggregate() != MergedFrame.NO_AGGREGATE && innerAt == 0) {
            addAmpduField();
        }
        at = layout.offset(Radiotap.AMPDU);
        if (at != 0) Bytes.putInt32(bytes, innerAt + at, references.of(frame));
    }

    private void learnLayout() {
        if (!layout.fits(bytes, innerAt, size - innerAt)) layout.learn(bytes, innerAt, size - innerAt);
    }

    /** Lays the fields out again, each by its alignment. A header with a field of unknown size is left as it is. */
    private void addAmpduField() {
        int bitmapsEnd = Radiotap.MIN_BYTES;
        while ((Bytes.int32(bytes, bitmapsEnd - 4) & Radiotap.MORE_BITMAPS) != 0) bitmapsEnd += 4;
        // No field is padded by more than seven bytes, or is smaller than one.
        byte[] grown = new byte[8 * size + 16];
        System.arraycopy(bytes, 0, grown, 0, bitmapsEnd);
        Bytes.putInt32(grown, 4, Bytes.int32(bytes, 4) | (1 << Radiotap.AMPDU));
        int from = bitmapsEnd;
        int to = bitmapsEnd;
        boolean inVendor = false;
        boolean opensNamespace = true;
        for (int bitmapAt = 4; bitmapAt < bitmapsEnd; bitmapAt += 4) {
            int bitmap = Bytes.int32(grown, bitmapAt);
            for (int bits = inVendor ? 0 : bitmap & (Radiotap.NEXT_IS_RADIOTAP - 1); bits != 0; bits &= bits - 1) {
                int field = Integer.numberOfTrailingZeros(bits);
                if (!opensNamespace) return;
                if (field == Radiotap.FIXED_FIELDS) continue;
                to = Radiotap.start(field, to);
                if (field != Radiotap.AMPDU || bitmapAt > 4) {
                    from = Radiotap.start(field, from);
                    if (from + Radiotap.size(field) > size) return;
                    System.arraycopy(bytes, from, grown, to, Radiotap.size(field));
                    from += Radiotap.size(field);
                }
                to += Radiotap.size(field);
            }
            opensNamespace = (bitmap & Radiotap.NEXT_IS_RADIOTAP) != 0;
            inVendor &= !opensNamespace;
            if ((bitmap & Radiotap.NEXT_IS_VENDOR) != 0) {
                from += from & 1;
                to += to & 1;
                if (from + Radiotap.VENDOR_HEADER_BYTES > size) return;
                int vendorBytes = Radiotap.VENDOR_HEADER_BYTES + Bytes.uint16(bytes, from + 4);
                if (from + vendorBytes > size) return;
                System.arraycopy(bytes, from, grown, to, vendorBytes);
                from += vendorBytes;
                to += vendorBytes;
                inVendor = true;
            }
        }
        // What is left is padding or a list of TLVs, which begins at a multiple of four.
        from += -from & 3;
        if (from < size) {
            to += -to & 3;
            System.arraycopy(bytes, from, grown, to, size - from);
            to += size - from;
        }
        if (to > MAX_RADIOTAP_BYTES) return;
        Bytes.putInt16(grown, 2, to);
        bytes = grown;
        size = to;
        learnLayout();
    }
}

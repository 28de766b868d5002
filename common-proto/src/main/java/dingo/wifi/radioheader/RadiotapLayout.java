package dingo.wifi.radioheader;

import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.RadioFacts;
import java.util.Arrays;

/** Where each field lies in the radiotap headers that have one length and one set of presence bitmaps. */
final class RadiotapLayout {
    private static final int MAX_ANTENNAS = 16;
    private static final int MAX_CACHED_BITMAPS = 16;
    private static final int FIELD_BITS = Radiotap.NEXT_IS_RADIOTAP - 1;

    private final int[] offsets = new int[Radiotap.FIXED_FIELDS];
    private final int[] antennaSignals = new int[MAX_ANTENNAS];
    private final int[] bitmaps = new int[MAX_CACHED_BITMAPS];
    private int antennas;
    private int bitmapCount;
    /** The length of the headers that this layout fits, or 0 if it holds for one header only. */
    private int reusableLength;

    /** The field's offset from the start of the header, or 0 if it is absent. */
    int offset(int field) {
        return offsets[field];
    }

    /** The strongest of the signals given for single antennas. */
    int strongestAntenna(byte[] data, int start) {
        int best = RadioFacts.NO_DBM;
        for (int i = 0; i < antennas; i++) {
            best = Math.max(best, RadioHeader.dbmIfNegative(data[start + antennaSignals[i]]));
        }
        return best;
    }

    boolean fits(byte[] data, int start, int length) {
        if (length != reusableLength) return false;
        for (int i = 0; i < bitmapCount; i++) {
            if (bitmaps[i] != Bytes.int32(data, start + 4 + 4 * i)) return false;
        }
        return true;
    }

    /** Works out the layout of a header; false if its bitmaps overrun it. */
    boolean learn(byte[] data, int start, int length) {
        reusableLength = 0;
        antennas = 0;
        bitmapCount = 0;
        Arrays.fill(offsets, 0);
        int bitmap;
        do {
            if (8 + 4 * bitmapCount > length) return false;
            bitmap = Bytes.int32(data, start + 4 + 4 * bitmapCount);
            if (bitmapCount < MAX_CACHED_BITMAPS) bitmaps[bitmapCount] = bitmap;
            bitmapCount++;
        } while ((bitmap & Radiotap.MORE_BITMAPS) != 0);
        if (bitmapCount <= MAX_CACHED_BITMAPS) reusableLength = length;
        walkNamespaces(data, start, length);
        return true;
    }

    /** Stops at a field of unknown size or one that overruns the header, and keeps those before it. */
    private void walkNamespaces(byte[] data, int start, int length) {
        int at = 4 + 4 * bitmapCount;
        boolean inVendor = false;
        boolean opensNamespace = true;
        for (int i = 0; i < bitmapCount; i++) {
            int bitmap = Bytes.int32(data, start + 4 + 4 * i);
            for (int bits = inVendor ? 0 : bitmap & FIELD_BITS; bits != 0; bits &= bits - 1) {
                int field = Integer.numberOfTrailingZeros(bits);
                if (!opensNamespace || field >= Radiotap.FIXED_FIELDS) return;
                at = Radiotap.start(field, at);
                if (at + Radiotap.size(field) > length) return;
                place(field, at, i == 0);
                at += Radiotap.size(field);
            }
            opensNamespace = (bitmap & Radiotap.NEXT_IS_RADIOTAP) != 0;
            if ((bitmap & Radiotap.NEXT_IS_VENDOR) != 0) {
                // The size of a vendor's data is in the header, so equal bitmaps need not mean equal offsets.
                reusableLength = 0;
                at += at & 1;
                if (at + Radiotap.VENDOR_HEADER_BYTES > length) return;
                at += Radiotap.VENDOR_HEADER_BYTES + Bytes.uint16(data, start + at + 4);
                inVendor = true;
            } else if (opensNamespace) {
                inVendor = false;
            }
        }
    }

    private void place(int field, int at, boolean inFirstNamespace) {
        if (field == Radiotap.DBM_SIGNAL && !inFirstNamespace) {
            if (antennas < MAX_ANTENNAS) antennaSignals[antennas++] = at;
        } else if (offsets[field] == 0) {
            offsets[field] = at;
        }
    }
}

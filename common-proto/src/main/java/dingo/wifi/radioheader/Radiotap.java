package dingo.wifi.radioheader;

/**
 * The numbers of the radiotap format, which is little-endian in a file of either byte order.
 *
 * <pre>
 * 0         1     2        4
 * | version | pad | length | presence bitmap [more bitmaps] | fields in bit order, each aligned from byte 0
 * </pre>
 */
final class Radiotap {
    static final int MIN_BYTES = 8;
    static final int VENDOR_HEADER_BYTES = 6;

    static final int TSFT = 0;
    static final int FLAGS = 1;
    static final int RATE = 2;
    static final int CHANNEL = 3;
    static final int DBM_SIGNAL = 5;
    static final int DBM_NOISE = 6;
    static final int RX_FLAGS = 14;
    static final int TX_FLAGS = 15;
    static final int XCHANNEL = 18;
    static final int MCS = 19;
    static final int AMPDU = 20;
    static final int VHT = 21;
    static final int HE = 23;
    static final int ZERO_LENGTH_PSDU = 26;
    /** The fields of fixed size lie below this bit, which announces a list of TLVs. */
    static final int FIXED_FIELDS = 28;

    static final int NEXT_IS_RADIOTAP = 1 << 29;
    static final int NEXT_IS_VENDOR = 1 << 30;
    static final int MORE_BITMAPS = 1 << 31;

    static final int FLAG_SHORT_PREAMBLE = 0x02;
    static final int FLAG_FCS = 0x10;
    static final int FLAG_DATAPAD = 0x20;
    static final int FLAG_BAD_FCS = 0x40;
    static final int FLAG_SHORT_GUARD = 0x80;
    static final int RX_FLAG_BAD_PLCP = 0x02;

    private static final byte[] ALIGNMENTS = {
        8, 1, 1, 2, 2, 1, 1, 2, 2, 2, 1, 1, 1, 1, 2, 2, 1, 1, 4, 1, 4, 2, 8, 2, 2, 2, 1, 2
    };
    private static final byte[] SIZES = {
        8, 1, 1, 4, 2, 1, 1, 2, 2, 2, 1, 1, 1, 1, 2, 2, 1, 1, 8, 3, 8, 12, 12, 12, 12, 6, 1, 4
    };

    private Radiotap() {}

    /** Where a field begins when the one before it ends at {@code offset}. */
    static int start(int field, int offset) {
        return (offset + ALIGNMENTS[field] - 1) & -ALIGNMENTS[field];
    }

    static int size(int field) {
        return SIZES[field];
    }
}

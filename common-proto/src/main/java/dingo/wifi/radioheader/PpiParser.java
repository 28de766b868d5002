package dingo.wifi.radioheader;

import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;

/**
 * Reads PPI headers, which are little-endian.
 *
 * <pre>
 * header           | version | flags | length:2 | inner link type:4 | fields of | type:2 | size:2 | data |
 * 802.11 common    | TSFT:8 | flags:2 | rate:2 | MHz:2 | channel flags:2 | hopping:2 | signal | noise |
 * 802.11n MAC      | flags:4 | A-MPDU id:4 | delimiters | …
 * 802.11n MAC+PHY  | flags:4 | A-MPDU id:4 | delimiters | MCS | streams | …:13 | signal and noise of 4 antennas | …
 * </pre>
 */
final class PpiParser {
    private static final int MIN_BYTES = 8;
    private static final int FIELDS_ALIGNED = 1;

    private static final int COMMON = 2;
    private static final int COMMON_BYTES = 20;
    private static final int FCS_PRESENT = 0x01;
    private static final int TSFT_IN_MS = 0x02;
    private static final int BAD_FCS_OR_PHY = 0x0c;

    private static final int MAC = 3;
    private static final int MAC_BYTES = 12;
    private static final int GREENFIELD = 0x01;
    private static final int WIDE = 0x02;
    private static final int SHORT_GUARD = 0x04;
    private static final int AGGREGATE = 0x10;

    private static final int MAC_AND_PHY = 4;
    private static final int MAC_AND_PHY_BYTES = 48;
    private static final int NO_MCS = 255;
    private static final int ANTENNAS = 4;

    private PpiParser() {}

    /** Returns the header's size, or {@link RadioHeader#BAD}. */
    static int parse(byte[] data, int start, int available, RadioHeader header) {
        if (available < MIN_BYTES || data[start] != 0) return RadioHeader.BAD;
        int length = Bytes.uint16(data, start + 2);
        if (length < MIN_BYTES || length > available) return RadioHeader.BAD;
        int phyAt = 0;
        int offset = MIN_BYTES;
        while (offset + 4 <= length) {
            int type = Bytes.uint16(data, start + offset);
            int size = Bytes.uint16(data, start + offset + 2);
            int at = start + offset + 4;
            offset += 4 + size;
            if (offset > length) break;
            if (type == COMMON && size >= COMMON_BYTES) readCommon(data, at, header);
            if (type == MAC_AND_PHY && size >= MAC_AND_PHY_BYTES) phyAt = at;
            if ((type == MAC || type == MAC_AND_PHY) && size >= MAC_BYTES && (data[at] & AGGREGATE) != 0) {
                header.flags |= RadioFacts.AGGREGATED;
            }
            if ((data[start + 1] & FIELDS_ALIGNED) != 0) offset += -offset & 3;
        }
        if (phyAt != 0) readPhy(data, phyAt, header);
        return length;
    }

    /** Of a header that {@link #parse} accepted. */
    static int innerLinkType(byte[] data, int start) {
        return Bytes.int32(data, start + 4);
    }

    /** Sets the timer and the A-MPDU's identifier in an accepted header at the start of the array. */
    static void place(byte[] header, long tsftUs, int ampduReference) {
        int at = find(header, COMMON, COMMON_BYTES);
        if (at != 0) {
            Bytes.putInt64(header, at, tsftUs);
            header[at + 8] = (byte) (header[at + 8] & ~TSFT_IN_MS);
        }
        for (int type = MAC; type <= MAC_AND_PHY; type++) {
            at = find(header, type, MAC_BYTES);
            if (at != 0 && (header[at] & AGGREGATE) != 0) Bytes.putInt32(header, at + 4, ampduReference);
        }
    }

    /** False if the header has no field for it. */
    static boolean flagFcs(byte[] header, boolean hasFcs) {
        int at = find(header, COMMON, COMMON_BYTES);
        if (at != 0) header[at + 8] = (byte) ((header[at + 8] & ~FCS_PRESENT) | (hasFcs ? FCS_PRESENT : 0));
        return at != 0;
    }

    /** Where the data of the first such field begin, or 0. */
    private static int find(byte[] header, int type, int leastBytes) {
        int length = Bytes.uint16(header, 2);
        int offset = MIN_BYTES;
        while (offset + 4 <= length) {
            int size = Bytes.uint16(header, offset + 2);
            if (offset + 4 + size > length) break;
            if (Bytes.uint16(header, offset) == type && size >= leastBytes) return offset + 4;
            offset += 4 + size;
            if ((header[1] & FIELDS_ALIGNED) != 0) offset += -offset & 3;
        }
        return 0;
    }

    private static void readCommon(byte[] data, int at, RadioHeader header) {
        int flags = data[at + 8];
        header.tsftUs = Bytes.int64(data, at) * ((flags & TSFT_IN_MS) != 0 ? 1000 : 1);
        if ((flags & FCS_PRESENT) != 0) header.fcs = RadioHeader.Fcs.PRESENT;
        if ((flags & BAD_FCS_OR_PHY) != 0) header.flags |= RadioFacts.CORRUPT;
        header.modulation = ModulationCache.legacy(Bytes.uint16(data, at + 10), false);
        header.setChannel(Bytes.uint16(data, at + 12));
        header.dbm = RadioHeader.dbmIfNegative(data[at + 18]);
        header.noiseDbm = RadioHeader.dbmIfNegative(data[at + 19]);
    }

    private static void readPhy(byte[] data, int at, RadioHeader header) {
        int flags = data[at];
        int mcs = data[at + 9] & 0xff;
        boolean leftBlank = mcs == 0 && data[at + 10] == 0;
        if (mcs != NO_MCS && !leftBlank) {
            int options = (flags & GREENFIELD) != 0 ? Modulation.GREENFIELD : 0;
            header.modulation = ModulationCache.ht(mcs, (flags & WIDE) != 0, (flags & SHORT_GUARD) != 0, options);
        }
        if (header.dbm != RadioFacts.NO_DBM) return;
        for (int antenna = 0; antenna < ANTENNAS; antenna++) {
            header.dbm = Math.max(header.dbm, RadioHeader.dbmIfNegative(data[at + 24 + 2 * antenna]));
        }
    }
}

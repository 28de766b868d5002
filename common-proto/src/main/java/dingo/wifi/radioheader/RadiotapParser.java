package dingo.wifi.radioheader;

import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import org.jspecify.annotations.Nullable;

/** Reads radiotap headers, remembering the few layouts that one driver uses. */
final class RadiotapParser {
    private static final int LAYOUT_BITS = 4;

    private final @Nullable RadiotapLayout[] layouts = new RadiotapLayout[1 << LAYOUT_BITS];
    private boolean givesSignal;

    /** Returns the header's size, or {@link RadioHeader#BAD}. */
    int parse(byte[] data, int start, int available, RadioHeader header) {
        if (available < Radiotap.MIN_BYTES || data[start] != 0) return RadioHeader.BAD;
        int length = Bytes.uint16(data, start + 2);
        if (length < Radiotap.MIN_BYTES || length > available) return RadioHeader.BAD;
        RadiotapLayout layout = layoutSlot(Bytes.int32(data, start + 4), length);
        if (!layout.fits(data, start, length) && !layout.learn(data, start, length)) return RadioHeader.BAD;

        int flags = readFlags(layout, data, start, header);
        readReception(layout, data, start, header);
        header.modulation = modulation(layout, data, start, flags);
        return length;
    }

    private RadiotapLayout layoutSlot(int bitmap, int length) {
        int slot = ((bitmap * 31 + length) * 0x9e3779b9) >>> (32 - LAYOUT_BITS);
        RadiotapLayout layout = layouts[slot];
        if (layout == null) {
            layout = new RadiotapLayout();
            layouts[slot] = layout;
        }
        return layout;
    }

    private static int readFlags(RadiotapLayout layout, byte[] data, int start, RadioHeader header) {
        int flags = 0;
        int at = layout.offset(Radiotap.FLAGS);
        if (at != 0) {
            flags = data[start + at] & 0xff;
            header.fcs = (flags & Radiotap.FLAG_FCS) != 0 ? RadioHeader.Fcs.PRESENT : RadioHeader.Fcs.ABSENT;
            header.padded = (flags & Radiotap.FLAG_DATAPAD) != 0;
        }
        at = layout.offset(Radiotap.RX_FLAGS);
        boolean badPlcp = at != 0 && flagsBadPlcp(data, start, at);
        if (badPlcp || (flags & Radiotap.FLAG_BAD_FCS) != 0) header.flags |= RadioFacts.CORRUPT;
        at = layout.offset(Radiotap.AMPDU);
        if (at != 0) {
            header.flags |= RadioFacts.AGGREGATED;
            header.ampduReference = Bytes.uint16(data, start + at);
        }
        header.sentByThisRadio = layout.offset(Radiotap.TX_FLAGS) != 0;
        header.lacksFrame = layout.offset(Radiotap.ZERO_LENGTH_PSDU) != 0;
        return flags;
    }

    private void readReception(RadiotapLayout layout, byte[] data, int start, RadioHeader header) {
        int at = layout.offset(Radiotap.TSFT);
        if (at != 0) header.tsftUs = Bytes.int64(data, start + at);
        at = layout.offset(Radiotap.CHANNEL);
        if (at != 0) header.setChannel(Bytes.uint16(data, start + at));
        at = layout.offset(Radiotap.XCHANNEL);
        if (at != 0 && header.mhz == RadioFacts.NO_MHZ) header.setChannel(Bytes.uint16(data, start + at + 4));
        at = layout.offset(Radiotap.DBM_SIGNAL);
        // Drivers give 0 dBm where they have no reading.
        header.dbm = at != 0 && data[start + at] != 0 ? data[start + at] : layout.strongestAntenna(data, start);
        givesSignal |= at != 0;
        // Without TX flags, a radio's own frames show only by having no signal field.
        if (givesSignal && at == 0 && header.dbm == RadioFacts.NO_DBM) header.flags |= RadioFacts.OWN;
        at = layout.offset(Radiotap.DBM_NOISE);
        if (at != 0 && data[start + at] != 0) header.noiseDbm = data[start + at];
    }

    /** Old headers end in a copy of the FCS under this bit, four bytes wide, whose bits are no flags. */
    private static boolean flagsBadPlcp(byte[] data, int start, int at) {
        if ((Bytes.uint16(data, start + at) & ~1) != Radiotap.RX_FLAG_BAD_PLCP) return false;
        int fcsEnd = ((at + 3) & ~3) + FcsDetector.FCS_BYTES;
        boolean isLast = Bytes.int32(data, start + 4) >>> Radiotap.RX_FLAGS == 1;
        return !isLast || fcsEnd > Bytes.uint16(data, start + 2) || Bytes.uint16(data, start + fcsEnd - 2) == 0;
    }

    /** The newest PHY whose field gives a rate. */
    private static Modulation modulation(RadiotapLayout layout, byte[] data, int start, int flags) {
        Modulation found = null;
        int at = layout.offset(Radiotap.HE);
        if (at != 0) found = RadiotapRates.readHe(data, start + at);
        at = layout.offset(Radiotap.VHT);
        if (at != 0 && found == null) found = RadiotapRates.readVht(data, start + at);
        at = layout.offset(Radiotap.MCS);
        if (at != 0 && found == null) found = RadiotapRates.readHt(data, start + at);
        if (found != null) return found;
        at = layout.offset(Radiotap.RATE);
        return at == 0 ? Modulation.UNKNOWN : RadiotapRates.readRate(data[start + at] & 0xff, flags);
    }
}

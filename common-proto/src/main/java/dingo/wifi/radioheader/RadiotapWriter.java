package dingo.wifi.radioheader;

import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Modulation.Phy;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.util.Arrays;

/** Writes the radiotap header of a merged frame, which has neither FCS nor padding. */
public final class RadiotapWriter {
    public static final int MAX_BYTES = 40;

    private static final int CHANNEL_CCK = 0x0020;
    private static final int CHANNEL_OFDM = 0x0040;
    private static final int CHANNEL_2_GHZ = 0x0080;
    private static final int CHANNEL_5_GHZ = 0x0100;

    private final AmpduReferences references = new AmpduReferences();
    private int present;
    private int size;

    /** Writes at most {@link #MAX_BYTES} with the facts of the strongest receiver, and returns how many. */
    public int write(MergedFrame frame, byte[] out, int start) {
        Arrays.fill(out, start, start + MAX_BYTES, (byte) 0);
        present = 0;
        size = Radiotap.MIN_BYTES;
        Modulation modulation = frame.modulation();
        Receiver best = frame.strongest();

        out[start + add(Radiotap.FLAGS)] = (byte) ((frame.corrupt() ? Radiotap.FLAG_BAD_FCS : 0)
                | (modulation.has(Modulation.SHORT_PREAMBLE) ? Radiotap.FLAG_SHORT_PREAMBLE : 0));
        if (modulation.phy() == Phy.LEGACY) out[start + add(Radiotap.RATE)] = (byte) modulation.rate();
        if (best.mhz() != RadioFacts.NO_MHZ && best.mhz() <= 0xffff) {
            int channel = best.mhz() | (channelFlags(best.mhz(), modulation) << 16);
            Bytes.putInt32(out, start + add(Radiotap.CHANNEL), channel);
        }
        if (best.dbm() != RadioFacts.NO_DBM) out[start + add(Radiotap.DBM_SIGNAL)] = (byte) best.dbm();
        if (best.noiseDbm() != RadioFacts.NO_DBM) out[start + add(Radiotap.DBM_NOISE)] = (byte) best.noiseDbm();
        if (modulation.phy() == Phy.HT) RadiotapRates.writeHt(modulation, out, start + add(Radiotap.MCS));
        if ((frame.flags() & RadioFacts.AGGREGATED) != 0 || frame.aggregate() != MergedFrame.NO_AGGREGATE) {
            Bytes.putInt32(out, start + add(Radiotap.AMPDU), references.of(frame));
        }
        if (modulation.phy() == Phy.VHT) RadiotapRates.writeVht(modulation, out, start + add(Radiotap.VHT));
        if (modulation.phy() == Phy.HE) RadiotapRates.writeHe(modulation, out, start + add(Radiotap.HE));

        Bytes.putInt16(out, start + 2, size);
        Bytes.putInt32(out, start + 4, present);
        return size;
    }

    private int add(int field) {
        int at = Radiotap.start(field, size);
        present |= 1 << field;
        size = at + Radiotap.size(field);
        return at;
    }

    private static int channelFlags(int mhz, Modulation modulation) {
        if (mhz < 2400 || mhz > 7200) return 0;
        int band = mhz < 2500 ? CHANNEL_2_GHZ : CHANNEL_5_GHZ;
        if (modulation.phy() == Phy.UNKNOWN) return band;
        int rate = modulation.rate();
        boolean cck = modulation.phy() == Phy.LEGACY && (rate == 2 || rate == 4 || rate == 11 || rate == 22);
        return band | (cck ? CHANNEL_CCK : CHANNEL_OFDM);
    }
}

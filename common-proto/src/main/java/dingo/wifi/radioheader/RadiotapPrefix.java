package dingo.wifi.radioheader;

import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.RadioFacts;
import java.util.Arrays;

/**
 * A radiotap header for a bare frame whose reception is described beside it, as in TZSP and in Kismet's logs. It has
 * no flags unless the frame is corrupt, and so leaves open whether an FCS follows. A fact that is 0 is left out.
 *
 * @param rate in units of 500 kbit/s
 */
public record RadiotapPrefix(long tsftUs, int rate, int mhz, int dbm, int noiseDbm, boolean corrupt) {
    private static final int MAX_BYTES = 24;

    /** The header and then the frame. */
    public byte[] before(byte[] frame, int at, int length) {
        byte[] header = new byte[MAX_BYTES];
        header[2] = Radiotap.MIN_BYTES;
        if (tsftUs != 0) put(header, Radiotap.TSFT, tsftUs);
        if (corrupt) put(header, Radiotap.FLAGS, Radiotap.FLAG_BAD_FCS);
        if (rate > 0 && rate < 128) put(header, Radiotap.RATE, rate);
        if (mhz > 0 && mhz <= 0xffff) put(header, Radiotap.CHANNEL, mhz);
        if (RadioHeader.dbmIfNegative(dbm) != RadioFacts.NO_DBM) put(header, Radiotap.DBM_SIGNAL, dbm);
        if (RadioHeader.dbmIfNegative(noiseDbm) != RadioFacts.NO_DBM) put(header, Radiotap.DBM_NOISE, noiseDbm);
        byte[] record = Arrays.copyOf(header, header[2] + length);
        System.arraycopy(frame, at, record, header[2], length);
        return record;
    }

    private static void put(byte[] header, int field, long value) {
        int at = Radiotap.start(field, header[2]);
        for (int i = 0; i < Radiotap.size(field); i++) header[at + i] = (byte) (value >> (8 * i));
        header[2] = (byte) (at + Radiotap.size(field));
        Bytes.putInt32(header, 4, Bytes.int32(header, 4) | (1 << field));
    }
}

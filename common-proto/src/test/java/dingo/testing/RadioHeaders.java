package dingo.testing;

import java.nio.ByteOrder;

/** The radio headers that drivers put before a frame; {@link Octets#join} adds the frame. */
public final class RadioHeaders {
    public static final int FCS = 0x10;
    public static final int DATAPAD = 0x20;
    public static final int BAD_FCS = 0x40;

    public static final int NOISE_DBM = -95;
    /** Every header built here that has a rate says 54 Mbit/s. */
    public static final int HALF_MBPS = 108;

    private RadioHeaders() {}

    /** Flags, rate, channel, signal and noise, and the TSFT unless it is 0. */
    public static byte[] radiotap(long tsftUs, int flags, int mhz, int dbm) {
        var fields = Octets.little();
        if (tsftUs != 0) fields.ints(8, tsftUs);
        fields.ints(1, flags, HALF_MBPS).ints(2, mhz, 0x00c0).ints(1, dbm, NOISE_DBM);
        return radiotap(fields.toBytes(), tsftUs != 0 ? 0x6f : 0x6e);
    }

    /** Any presence bitmaps, and the bytes that follow them with their alignment spelt out. */
    public static byte[] radiotap(byte[] fields, long... bitmaps) {
        return Octets.little()
                .ints(2, 0, 4 + 4L * bitmaps.length + fields.length)
                .ints(4, bitmaps)
                .put(fields)
                .toBytes();
    }

    public static byte[] prism(long macTimeUs, int channel, int dbm) {
        return prism(ByteOrder.LITTLE_ENDIAN, false, macTimeUs, channel, dbm);
    }

    /** With {@code shortDids}, item N has the DID 0x0000N041 in place of 0x000N0044, and the dBm are the RSSI. */
    public static byte[] prism(ByteOrder order, boolean shortDids, long macTimeUs, int channel, int dbm) {
        var header = new Octets(order).ints(4, shortDids ? 0x41 : 0x44, 144).put(new byte[16]);
        int rssi = shortDids ? dbm : 30;
        int signal = shortDids ? 1 : dbm;
        long[] values = {0, macTimeUs, channel, rssi, 0, signal, NOISE_DBM, HALF_MBPS, 0, 0};
        for (int item = 1; item <= values.length; item++) {
            header.ints(4, shortDids ? (item << 12) | 0x41 : (item << 16) | 0x44);
            header.ints(2, 0, 4).ints(4, values[item - 1]);
        }
        return header.toBytes();
    }

    /** The {@code unit} of the signal is 2 for dBm, and 1 or 3 for the driver's own scale. */
    public static byte[] avs(long macTimeUs, int channel, int unit, int signal) {
        return Octets.big()
                .ints(4, 0x80211001L, 64)
                .ints(8, macTimeUs, 0)
                .ints(4, 6, channel, HALF_MBPS * 5, 0, 0, unit, signal, NOISE_DBM, 0, 0)
                .toBytes();
    }

    public static byte[] ppi(int innerLinkType, byte[]... fields) {
        byte[] all = Octets.join(fields);
        return Octets.little()
                .ints(2, 0, 8L + all.length)
                .ints(4, innerLinkType)
                .put(all)
                .toBytes();
    }

    /** Among the flags, 1 is an FCS, 2 a TSFT in milliseconds and 4 a bad FCS. */
    public static byte[] ppiCommon(long tsft, int flags, int mhz, int dbm) {
        return Octets.little()
                .ints(2, 2, 20)
                .ints(8, tsft)
                .ints(2, flags, HALF_MBPS, mhz, 0x00c0, 0)
                .ints(1, dbm, NOISE_DBM)
                .toBytes();
    }

    public static byte[] ppiMacAndPhy(int flags, int mcs, int streams, int antennaDbm) {
        return Octets.little()
                .ints(2, 4, 48)
                .ints(4, flags, 0)
                .ints(1, 0, mcs, streams)
                .put(new byte[13])
                .ints(1, antennaDbm, NOISE_DBM)
                .put(new byte[22])
                .toBytes();
    }
}

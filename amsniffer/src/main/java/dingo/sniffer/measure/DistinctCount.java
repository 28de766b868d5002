package dingo.sniffer.measure;

import dingo.wifi.frame.MacAddress;
import org.jspecify.annotations.Nullable;

/**
 * Estimates how many different addresses it was shown, in 1 KB however many are made up. Each sets one bit, and the
 * share of bits still clear gives the count (linear counting).
 */
public final class DistinctCount {
    private static final int INDEX_BITS = 13;
    private static final int BITS = 1 << INDEX_BITS;

    private long @Nullable [] words;
    private int bitsSet;
    private int estimate;

    /** Ignores {@link MacAddress#NONE}. */
    public void add(long address) {
        if (address == MacAddress.NONE) return;
        if (words == null) words = new long[BITS / Long.SIZE];
        int index = (int) (mix(mix(mix(address))) >>> (Long.SIZE - INDEX_BITS));
        long bit = 1L << (index % Long.SIZE);
        if ((words[index / Long.SIZE] & bit) != 0) return;
        words[index / Long.SIZE] |= bit;
        bitsSet++;
        estimate = (int) Math.round(BITS * Math.log((double) BITS / Math.max(1, BITS - bitsSet)));
    }

    public int count() {
        return estimate;
    }

    private static long mix(long value) {
        return (value ^ (value >>> 29)) * 0x9e3779b97f4a7c15L;
    }
}

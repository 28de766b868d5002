package dingo.wifi.capture;

/** Turns the stamps of one pcapng interface into microseconds since 1970. */
final class PcapngTimestamps {
    static final int MICROSECONDS = 6;

    private static final int POWER_OF_TWO = 0x80;
    /** A fraction of this many bits, times a million, still fits a long. */
    private static final int MAX_FRACTION_BITS = 43;

    private final int resolution;
    private final long offsetUs;
    private final long scale;

    /** @param resolution a tick is ten, or with the top bit set two, to the minus this many seconds */
    PcapngTimestamps(int resolution, long offsetSeconds) {
        this.resolution = resolution;
        this.offsetUs = offsetSeconds * 1_000_000;
        long power = 1;
        for (int i = Math.min(18, Math.abs(resolution - MICROSECONDS)); i > 0; i--) power *= 10;
        this.scale = power;
    }

    /** What {@link #toMicros} leaves out. */
    int nanosBeyond(long ticks) {
        if (resolution <= MICROSECONDS) return 0;
        if (resolution < POWER_OF_TWO) {
            long rest = Long.remainderUnsigned(ticks, scale);
            return (int) (scale <= 1000 ? rest * (1000 / scale) : rest / (scale / 1000));
        }
        int bits = Math.min(63, resolution - POWER_OF_TWO);
        return (int) ((long) Math.scalb((double) (ticks & ((1L << bits) - 1)) * 1e9, -bits) % 1000);
    }

    long toMicros(long ticks) {
        if (resolution <= MICROSECONDS) return offsetUs + ticks * scale;
        if (resolution < POWER_OF_TWO) return offsetUs + (ticks >>> 1) / (scale / 2);
        int bits = Math.min(63, resolution - POWER_OF_TWO);
        int dropped = Math.max(0, bits - MAX_FRACTION_BITS);
        long fraction = (ticks & ((1L << bits) - 1)) >>> dropped;
        return offsetUs + (ticks >>> bits) * 1_000_000 + ((fraction * 1_000_000) >>> (bits - dropped));
    }
}

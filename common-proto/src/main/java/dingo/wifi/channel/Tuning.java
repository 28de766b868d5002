package dingo.wifi.channel;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The stretch of spectrum that a network sends on, or that a radio listens to. All three figures are in MHz.
 *
 * @param mhz the primary channel: the 20 MHz part that carries the beacons
 */
public record Tuning(int mhz, int widthMhz, int centerMhz) {
    public static final int NARROW_MHZ = 20;
    public static final int WIDEST_MHZ = 320;
    public static final List<Integer> WIDTHS = List.of(20, 40, 80, 160, 320);

    /** The lower and upper edges of the stretches that the standard divides evenly into wide channels. */
    private static final int[][] BLOCKS = {{5170, 5330}, {5490, 5730}, {5735, 5895}, {5945, 7125}, {6105, 7065}};

    public Tuning {
        if (!isPossible(mhz, widthMhz, centerMhz)) {
            throw new IllegalArgumentException("channel " + Channels.name(mhz) + " is no part of a channel " + widthMhz
                    + " MHz wide around " + centerMhz + " MHz");
        }
    }

    /** The primary channel alone. */
    public static Tuning narrow(int mhz) {
        return new Tuning(mhz, NARROW_MHZ, mhz);
    }

    /** The standard's channel of this width. Where it has two, this is HT40+ up to channel 7, and 320-1. */
    public static Tuning of(int mhz, int widthMhz) {
        Tuning widest = widest(mhz, widthMhz);
        if (widest.widthMhz == widthMhz) return widest;
        throw new IllegalArgumentException("channel " + Channels.name(mhz) + " cannot be " + widthMhz
                + " MHz wide; its widths are "
                + WIDTHS.subList(0, WIDTHS.indexOf(widest(mhz, WIDEST_MHZ).widthMhz) + 1));
    }

    /** The widest of the standard's channels that has this primary and keeps to the limit. */
    public static Tuning widest(int mhz, int limitMhz) {
        for (int width = WIDEST_MHZ; width > NARROW_MHZ; width /= 2) {
            int center = standardCenter(mhz, width);
            if (width <= limitMhz && isPossible(mhz, width, center)) return new Tuning(mhz, width, center);
        }
        return narrow(mhz);
    }

    /** HT40+ if the second half lies above the primary, and HT40- if below. */
    public static Tuning ht40(int mhz, boolean above) {
        return new Tuning(mhz, 40, above ? mhz + 10 : mhz - 10);
    }

    /** Whether the band has this width, and the primary is one of its 20 MHz parts. */
    public static boolean isPossible(int mhz, int widthMhz, int centerMhz) {
        if (widthMhz == NARROW_MHZ) return centerMhz == mhz;
        Band band = Band.of(mhz);
        if (band == null || !WIDTHS.contains(widthMhz) || widthMhz > band.widestMhz()) return false;
        int lowest = centerMhz - widthMhz / 2 + NARROW_MHZ / 2;
        int highest = lowest + widthMhz - NARROW_MHZ;
        if (band == Band.GHZ_2 ? lowest < 2412 || highest > 2472 : !band.contains(lowest) || !band.contains(highest)) {
            return false;
        }
        return mhz >= lowest && mhz <= highest && (mhz - lowest) % NARROW_MHZ == 0;
    }

    public boolean isWide() {
        return widthMhz > NARROW_MHZ;
    }

    /** The half that holds the primary. A tuning of 20 MHz stays as it is. */
    public Tuning narrower() {
        if (!isWide()) return this;
        return new Tuning(mhz, widthMhz / 2, centerMhz + (mhz < centerMhz ? -widthMhz : widthMhz) / 4);
    }

    public Tuning atMost(int limitMhz) {
        return widthMhz <= limitMhz || !isWide() ? this : narrower().atMost(limitMhz);
    }

    /** Whether a radio tuned like this decodes a frame that was sent like that. */
    public boolean decodes(Tuning sent) {
        return atMost(sent.widthMhz).equals(sent);
    }

    /** Whether a driver that names a frame's centre in place of its primary channel may give this frequency. */
    public boolean isCenter(int frequencyMhz) {
        if (frequencyMhz == centerMhz) return true;
        // On 2.4 GHz every centre is also a channel of its own.
        return !Band.GHZ_2.contains(mhz)
                && WIDTHS.stream().anyMatch(width -> widest(mhz, width).centerMhz == frequencyMhz);
    }

    /** Whether the frequency lies between the edges. */
    public boolean contains(int frequencyMhz) {
        return 2 * Math.abs((long) frequencyMhz - centerMhz) < widthMhz;
    }

    /** The other 20 MHz channels that it takes up. Its control frames are sent on each of them too. */
    public List<Integer> secondaries() {
        return IntStream.range(0, widthMhz / NARROW_MHZ)
                .map(part -> centerMhz - widthMhz / 2 + NARROW_MHZ / 2 + part * NARROW_MHZ)
                .filter(part -> part != mhz)
                .boxed()
                .toList();
    }

    /** As people type it: {@code 6}, {@code 36:80}, {@code 6HT40-}, or {@code 6g:37:320-2}. */
    public String name() {
        String channel = Channels.name(mhz);
        if (!isWide()) return channel;
        if (widthMhz == 40 && (Band.GHZ_2.contains(mhz) || centerMhz != standardCenter(mhz, 40))) {
            return channel + (centerMhz > mhz ? "HT40+" : "HT40-");
        }
        return channel + ":" + widthMhz + (widthMhz == WIDEST_MHZ && isSecondSet() ? "-2" : "");
    }

    /** Channels of 320 MHz come in two sets that overlap by half, which the standard calls 320-1 and 320-2. */
    boolean isSecondSet() {
        return (centerMhz - 6105) % WIDEST_MHZ != 0;
    }

    private static int standardCenter(int mhz, int widthMhz) {
        if (Band.GHZ_2.contains(mhz)) return mhz <= 2442 ? mhz + 10 : mhz - 10;
        for (int[] block : BLOCKS) {
            int lowerEdge = block[0] + (mhz - block[0]) / widthMhz * widthMhz;
            if (mhz > block[0] && lowerEdge + widthMhz <= block[1]) return lowerEdge + widthMhz / 2;
        }
        return 0;
    }
}

package dingo.testbed.air;

import dingo.wifi.channel.Band;
import java.util.List;

/**
 * The frequencies that a signal fills: a primary channel, and the standard's block of that width around it.
 *
 * @param widthMhz 20, 40, 80 or 160; always 20 on 2.4 GHz
 */
record Spectrum(int mhz, int widthMhz) {
    static final int NARROW_MHZ = 20;

    /** By the distance in 2.4 GHz channels, which are 5 MHz apart and so overlap. */
    private static final double[] OVERLAP_LOSS_DB = {0, 1.4, 5.7, 14.3, 22.7, 31};

    static Spectrum narrow(int mhz) {
        return new Spectrum(mhz, NARROW_MHZ);
    }

    /** The widest block, up to a limit, that lies wholly on these channels. */
    static Spectrum widest(int mhz, int limitMhz, List<Integer> channels) {
        var block = new Spectrum(mhz, Band.GHZ_2.contains(mhz) ? NARROW_MHZ : limitMhz);
        boolean whole = channels.stream().filter(block::covers).count() == block.widthMhz / NARROW_MHZ;
        return whole || block.widthMhz == NARROW_MHZ ? block : widest(mhz, limitMhz / 2, channels);
    }

    static int channelsApart(int mhz, int otherMhz) {
        return (Math.abs(mhz - otherMhz) + 4) / 5;
    }

    int centerMhz() {
        if (widthMhz == NARROW_MHZ) return mhz;
        // Blocks are counted from the lower edges of channel 36, of channel 149 and of the 6 GHz band.
        int edgeMhz = mhz < 5735 ? 5170 : mhz < 5925 ? 5735 : 5945;
        return edgeMhz + Math.floorDiv(mhz - edgeMhz, widthMhz) * widthMhz + widthMhz / 2;
    }

    /** Whether a 20 MHz channel is one of its parts. */
    boolean covers(int otherMhz) {
        return otherMhz == mhz || (widthMhz > NARROW_MHZ && Math.abs(otherMhz - centerMhz()) < widthMhz / 2);
    }

    /** How much of this signal's power misses a receiver's filter; infinite where the two share no spectrum. */
    double lossIntoDb(Spectrum filter) {
        if (Band.GHZ_2.contains(mhz)) {
            int steps = channelsApart(mhz, filter.mhz);
            return steps < OVERLAP_LOSS_DB.length ? OVERLAP_LOSS_DB[steps] : Double.POSITIVE_INFINITY;
        }
        // Blocks never overlap in part: the narrower lies within the wider, or outside it.
        if (filter.widthMhz >= widthMhz) return filter.covers(mhz) ? 0 : Double.POSITIVE_INFINITY;
        return covers(filter.mhz) ? widthDb(widthMhz) - widthDb(filter.widthMhz) : Double.POSITIVE_INFINITY;
    }

    /** How much more noise a signal of this width meets than one of 20 MHz. */
    static double widthDb(int widthMhz) {
        return 3.0 * Integer.numberOfTrailingZeros(widthMhz / NARROW_MHZ);
    }
}

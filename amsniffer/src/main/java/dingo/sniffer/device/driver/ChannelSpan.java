package dingo.sniffer.device.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The stretch of spectrum that a radio listens to around a primary channel.
 *
 * @param ht false for a plain 20 MHz channel, which is all that radios from before 802.11n take
 */
public record ChannelSpan(int mhz, int widthMhz, int centreMhz, boolean ht) {
    private static final int NARROW_MHZ = 20;
    /** Wide channels are laid end to end from each of these channels up to the next. */
    private static final List<Integer> BLOCK_STARTS = List.of(5955, 5745, 5500, 5180);

    /** Whether it is on 2.4, 5 or 6 GHz, and not one of the narrow channels for vehicles just below 6 GHz. */
    static boolean isWifi(int mhz) {
        if (mhz > 5845 && mhz <= 5925) return mhz == 5865 || mhz == 5885;
        return mhz >= 2400 && mhz <= 7125;
    }

    /** The spans to try, widest first: those whose every part is usable. */
    static List<ChannelSpan> choices(int mhz, int widestMhz, List<Integer> usable) {
        var spans = new ArrayList<ChannelSpan>();
        for (int width = widestMhz; width > NARROW_MHZ; width /= 2) {
            int parts = width / NARROW_MHZ;
            for (int lowest : lowestParts(mhz, width)) {
                if (IntStream.range(0, parts).allMatch(part -> usable.contains(lowest + part * NARROW_MHZ))) {
                    spans.add(new ChannelSpan(mhz, width, lowest + (width - NARROW_MHZ) / 2, true));
                }
            }
        }
        spans.add(new ChannelSpan(mhz, NARROW_MHZ, mhz, true));
        spans.add(new ChannelSpan(mhz, NARROW_MHZ, mhz, false));
        return spans;
    }

    private static List<Integer> lowestParts(int mhz, int width) {
        if (mhz < 2500) return width == 40 ? List.of(mhz, mhz - NARROW_MHZ) : List.of();
        return BLOCK_STARTS.stream()
                .filter(start -> start <= mhz)
                .limit(1)
                .filter(start -> (mhz - start) % NARROW_MHZ == 0)
                .map(start -> mhz - (mhz - start) % width)
                .toList();
    }
}

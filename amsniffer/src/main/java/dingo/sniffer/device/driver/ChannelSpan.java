package dingo.sniffer.device.driver;

import dingo.wifi.channel.Tuning;

/**
 * A tuning as the kernel takes and reports it.
 *
 * @param ht false for a plain 20 MHz channel, which is all that radios from before 802.11n take
 */
public record ChannelSpan(int mhz, int widthMhz, int centreMhz, boolean ht) {
    static ChannelSpan of(Tuning tuning, boolean ht) {
        return new ChannelSpan(tuning.mhz(), tuning.widthMhz(), tuning.centerMhz(), ht);
    }

    /** Whether it is on 2.4, 5 or 6 GHz, and not one of the narrow channels for vehicles just below 6 GHz. */
    static boolean isWifi(int mhz) {
        if (mhz > 5845 && mhz <= 5925) return mhz == 5865 || mhz == 5885;
        return mhz >= 2400 && mhz <= 7125;
    }
}

package dingo.testbed.air;

import dingo.wifi.channel.Band;
import dingo.wifi.element.Standard;

/** What a station or a monitor's radio can send and decode. It has every band up to its highest. */
public record Capabilities(Standard standard, int widthMhz, int streams, Band highestBand) {
    public boolean hasBandOf(int mhz) {
        return Propagation.band(mhz).compareTo(highestBand) <= 0;
    }

    Capabilities withWidth(int otherMhz) {
        return new Capabilities(standard, otherMhz, streams, highestBand);
    }

    boolean decodes(Rate rate) {
        return standard.compareTo(rate.standard) >= 0 && streams >= rate.modulation.streams();
    }

    /** What two stations can use between them on a channel. */
    Capabilities sharedWith(Capabilities other, int mhz) {
        Standard older = standard.compareTo(other.standard) >= 0 ? other.standard : standard;
        // 802.11ac does not exist on 2.4 GHz.
        if (older == Standard.AC && Propagation.band(mhz) == Band.GHZ_2) older = Standard.N;
        return new Capabilities(
                older, Math.min(widthMhz, other.widthMhz), Math.min(streams, other.streams), Propagation.band(mhz));
    }
}

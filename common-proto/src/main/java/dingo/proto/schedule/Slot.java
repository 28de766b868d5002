package dingo.proto.schedule;

import com.fasterxml.jackson.annotation.JsonInclude;
import dingo.wifi.channel.Channels;

/**
 * One visit to a channel. The time that the radio takes to switch is part of the dwell.
 *
 * @param widthMhz how wide the networks there are known to send, as far as the radio can follow; 0 leaves it to the sniffer
 */
public record Slot(
        int mhz,
        int dwellMs,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) int widthMhz) {
    public Slot(int mhz, int dwellMs) {
        this(mhz, dwellMs, 0);
    }

    public Slot {
        if (!Channels.isFrequency(mhz)) throw new IllegalArgumentException(mhz + " MHz is not a channel");
        if (dwellMs < 1) throw new IllegalArgumentException("a dwell must be at least 1 ms, not " + dwellMs);
        if (widthMhz < 0) throw new IllegalArgumentException("a width cannot be " + widthMhz + " MHz");
    }
}

package dingo.proto.schedule;

import dingo.wifi.channel.Channels;

/** One visit to a channel. The time that the radio takes to switch is part of the dwell. */
public record Slot(int mhz, int dwellMs) {
    public Slot {
        if (!Channels.isFrequency(mhz)) throw new IllegalArgumentException(mhz + " MHz is not a channel");
        if (dwellMs < 1) throw new IllegalArgumentException("a dwell must be at least 1 ms, not " + dwellMs);
    }
}

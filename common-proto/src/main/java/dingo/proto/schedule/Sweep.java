package dingo.proto.schedule;

/** The rules by which a radio with many channels visits the quiet ones in turn, alone or under a controller. */
public final class Sweep {
    /** The longest time between two visits to a channel, unless the user gives another. */
    public static final int DEFAULT_REVISIT_MS = 60_000;
    /** Access points beacon every 102.4 ms, and a beacon may have to wait for the air. */
    public static final int BEACON_WAIT_MS = 105;
    /** So many more visits go to a silent channel on which, by another's beacons, there is a network. */
    public static final int NAMED_FREQUENCY = 4;
    /** The channels of the 2.4 GHz band, which a radio can afford to visit in every cycle. */
    private static final int FEW_CHANNELS = 14;

    private Sweep() {}

    public static boolean isNeeded(int channels) {
        return channels > FEW_CHANNELS;
    }

    /** The dwell that is sure to take in a beacon. */
    public static int visitMs(int switchMs, int minDwellMs) {
        return switchMs + Math.max(BEACON_WAIT_MS, minDwellMs);
    }
}

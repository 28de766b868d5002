package dingo.proto.events;

/** A number that a report of an attack gives as a ground for it. */
public enum Sign {
    /** The frames heard, less retransmissions. */
    FRAMES,
    /** The addresses that sent them. */
    ADDRESSES,
    /** The reason that the last disconnection gave. */
    REASON,
    /** Disconnections that answer no frame of their target. */
    UNPROMPTED,
    /** Disconnections sent to all clients at once. */
    BROADCAST,
    /** Disconnections of a pair that is disconnected in both directions over and over. */
    TWO_WAY,
    /** Disconnections whose supposed sender went on sending data to their target. */
    CONTRADICTED,
    /** By how many dB the frames are louder than the access point's beacons, or if negative, weaker. */
    LOUDER,
    /** The addresses that arrive at one signal. */
    ONE_SIGNAL,
    /** That signal, in dBm. */
    SIGNAL,
    /** The addresses whose beacons carry one clock. */
    ONE_CLOCK,
    /** Beacons that carry a second clock. */
    SECOND_CLOCK,
    /** Beacons that come between the scheduled ones, and differ from them. */
    OFF_SCHEDULE,
    /** The channel in MHz to which those beacons send the clients. */
    SWITCH_TO,
    /** Whether the network announces protected management frames: 0 for no, 1 for optional, 2 for required. */
    PROTECTION;

    public String word() {
        return EnumWords.of(this);
    }
}

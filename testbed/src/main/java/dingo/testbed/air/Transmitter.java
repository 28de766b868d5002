package dingo.testbed.air;

/** Who really sent a frame, whatever its header says or leaves out. */
public record Transmitter(int id, long address, Role role) {
    public enum Role {
        ACCESS_POINT,
        CLIENT,
        /** Part of a foreign network on a quiet channel. */
        STRAY,
        /** Sends in another's name. */
        ATTACKER
    }
}

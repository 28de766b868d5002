package dingo.proto.health;

import dingo.proto.frame.MacAddress;

/** Frames that one sender would number from one counter, and the last two counters seen among them. */
final class SequenceStream {
    private static final int NONE = -1;
    private static final long MEMORY_US = 5_000_000;
    private static final long CONTEST_US = 1_000_000;
    private static final long BEACON_GAP_US = 250_000;

    /** Numbers this close belong to one counter: block acknowledgement reorders within such a window. */
    private static final int NEAR = 256;
    /** A data counter can leap anywhere between two frames heard, so only a close return to it counts. */
    private static final int DATA_RETURN = 64;

    private static final int TURNS_TO_CONTEST = 4;
    private static final int TURNS_MAX = 10;

    /** Of a stream of beacons: whether other management frames draw on its counter. */
    boolean numbersManagement;

    private long sender = MacAddress.NONE;
    private long kind;
    private int current = NONE;
    private long currentUs = Long.MIN_VALUE;
    private boolean currentVouched;
    private int other = NONE;
    private long otherUs;
    private boolean otherVouched;
    private int turns;
    private boolean repeated;

    boolean is(long address, long ofKind) {
        return sender == address && kind == ofKind;
    }

    void become(long address, long ofKind, long timeUs) {
        sender = address;
        kind = ofKind;
        current = NONE;
        currentUs = timeUs;
        other = NONE;
        turns = 0;
        repeated = false;
        numbersManagement = false;
    }

    /** Streams heard twice outlast those heard once, so that random addresses push out only each other. */
    long keepUntilUs() {
        return repeated ? currentUs + MEMORY_US : currentUs;
    }

    /** A frame vouches for its counter if it is of a kind that a forger of disconnections would not send. */
    void add(int number, long timeUs, boolean data, boolean vouches) {
        repeated = current != NONE;
        if (Math.abs(timeUs - currentUs) > MEMORY_US) current = NONE;
        if (current == NONE || Math.abs(timeUs - otherUs) > MEMORY_US) {
            other = NONE;
            turns = 0;
        }
        if (current == NONE || Math.abs(step(current, number)) > NEAR) {
            int step = step(other, number);
            boolean returns = other != NONE && step >= 0 && step <= (data ? DATA_RETURN : NEAR);
            turns = returns ? Math.min(TURNS_MAX, turns + 1) : turns / 2;
            boolean vouched = returns && otherVouched;
            other = current;
            otherUs = currentUs;
            otherVouched = currentVouched;
            currentVouched = vouched;
        }
        current = number;
        currentUs = timeUs;
        currentVouched |= vouches;
    }

    void compareManagement(int number, long timeUs) {
        if (Math.abs(timeUs - currentUs) > BEACON_GAP_US) return;
        numbersManagement = Math.abs(step(current, number)) <= DATA_RETURN;
    }

    boolean isContested(long timeUs) {
        return turns >= TURNS_TO_CONTEST && Math.abs(timeUs - otherUs) <= CONTEST_US;
    }

    boolean isVouchedFor() {
        return currentVouched;
    }

    /** The shorter way round the 12-bit circle, negative if backwards. */
    private static int step(int from, int to) {
        return ((to - from) << 20) >> 20;
    }
}

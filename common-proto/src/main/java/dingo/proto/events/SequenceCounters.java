package dingo.proto.events;

import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.RadioFacts;

/** Frames that one sender would number from one counter, and the last two counters seen among them. */
final class SequenceCounters {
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

    /** An access point may number each client's management frames apart, but sends it few disconnections in a row. */
    private static final int RUN_TO_CONTEST = 8;

    private static final int INTERRUPTIONS_TO_CONTEST = 2;

    /** Of a stream of beacons: whether other management frames draw on its counter. */
    boolean numbersManagement;

    private long sender = MacAddress.NONE;
    private long kind;
    private int current = NONE;
    private long currentUs = Long.MIN_VALUE;

    private int other = NONE;
    private long otherUs;
    private int run;
    private boolean interrupted;
    private int turns;
    private int currentDbm = RadioFacts.NO_DBM;
    private int signalTurns;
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
        signalTurns = 0;
        repeated = false;
        numbersManagement = false;
    }

    /** Streams heard twice outlast those heard once, so that random addresses push out only each other. */
    long keepUntilUs() {
        return repeated ? currentUs + MEMORY_US : currentUs;
    }

    void add(int number, int dbm, long timeUs, boolean data) {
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

            other = current;
            otherUs = currentUs;
            boolean apart = dbm != RadioFacts.NO_DBM
                    && currentDbm != RadioFacts.NO_DBM
                    && Math.abs(dbm - currentDbm) >= BeaconSender.OTHER_SIGNAL_DB;
            signalTurns = apart ? Math.min(TURNS_MAX, signalTurns + 1) : signalTurns / 2;
        }
        currentDbm = dbm;
        current = number;
        currentUs = timeUs;
    }

    /** Whether this disconnection goes on with a run whose counter the sender's other frames have passed by. */
    boolean addDisconnection(int number, long timeUs) {
        repeated = current != NONE;
        boolean recent = repeated && Math.abs(timeUs - currentUs) <= MEMORY_US;
        int step = step(current, number);
        if (!recent) turns = 0;
        if (!recent || step < 0 || step > DATA_RETURN || timeUs - currentUs > CONTEST_US) {
            run = 1;
        } else {
            if (step > 0) run = Math.min(RUN_TO_CONTEST, run + 1);
            if (interrupted) turns = Math.min(TURNS_MAX, turns + 1);
        }
        interrupted = false;
        current = number;
        currentUs = timeUs;
        return run >= RUN_TO_CONTEST && turns >= INTERRUPTIONS_TO_CONTEST;
    }

    /** Another management frame, among disconnections. If it takes the next number, their counter is the sender's. */
    void interrupt(int number) {
        int step = step(current, number);
        interrupted = step <= 0 || step > DATA_RETURN;
        if (!interrupted) turns = 0;
    }

    void compareManagement(int number, long timeUs) {
        if (Math.abs(timeUs - currentUs) > BEACON_GAP_US) return;
        numbersManagement = Math.abs(step(current, number)) <= DATA_RETURN;
    }

    /** Whether the signal has changed whenever the counter did. */
    boolean hasTwoSignals() {
        return signalTurns >= TURNS_TO_CONTEST;
    }

    boolean isContested(long timeUs) {
        return turns >= TURNS_TO_CONTEST && Math.abs(timeUs - otherUs) <= CONTEST_US;
    }

    /** The shorter way round the 12-bit circle, negative if backwards. */
    private static int step(int from, int to) {
        return ((to - from) << 20) >> 20;
    }
}

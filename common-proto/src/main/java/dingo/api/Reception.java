package dingo.api;

import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.util.OptionalInt;

/** How one radio heard a frame. Immutable. A fact that the radio did not give is empty. */
public final class Reception {
    private final Receiver receiver;

    Reception(Receiver receiver) {
        this.receiver = receiver;
    }

    /** The sniffer's id. */
    public String radio() {
        return receiver.radio();
    }

    /** The channel that the radio was on. */
    public OptionalInt mhz() {
        return receiver.mhz() == RadioFacts.NO_MHZ ? OptionalInt.empty() : OptionalInt.of(receiver.mhz());
    }

    /** The signal's strength. */
    public OptionalInt dbm() {
        return receiver.dbm() == RadioFacts.NO_DBM ? OptionalInt.empty() : OptionalInt.of(receiver.dbm());
    }

    /** For people; the form may change. */
    @Override
    public String toString() {
        return radio();
    }
}

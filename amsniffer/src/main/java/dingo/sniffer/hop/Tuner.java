package dingo.sniffer.hop;

import dingo.sniffer.health.RadioException;
import dingo.wifi.channel.Tuning;

/** Changes a radio's channel without blocking. The core asks for one change at a time. */
@FunctionalInterface
public interface Tuner {
    /** Tunes exactly so, or fails. After a refusal the core asks for the next narrower tuning. */
    void tune(Tuning tuning, Reply reply, long nowUs);

    /** The widest that the radio claims to tune in any band. The core asks for more only if the user has. */
    default int widestMhz() {
        return Tuning.NARROW_MHZ;
    }

    /** Closes the radio and opens it again, for a fault that the core has noticed. A simulated radio need not. */
    default void reset(RadioException why) {}

    /** Call one method once, on the core's thread, at once or later. Tick the core afterwards. */
    interface Reply {
        void tuned(long nowUs);

        /** The tuning was refused. The radio is taken to have stayed where it was. */
        void failed(RadioException error, long nowUs);
    }
}

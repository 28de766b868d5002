package dingo.sniffer.hop;

import dingo.sniffer.health.RadioException;

/** Changes a radio's channel without blocking. The core asks for one change at a time. */
@FunctionalInterface
public interface Tuner {
    void tune(int mhz, Reply reply, long nowUs);

    /** Closes the radio and opens it again, for a fault that the core has noticed. A simulated radio need not. */
    default void reset(RadioException why) {}

    /** Call one method once, on the core's thread, at once or later. Tick the core afterwards. */
    interface Reply {
        void tuned(long nowUs);

        /** The channel was refused. The radio is taken to have stayed where it was. */
        void failed(RadioException error, long nowUs);
    }
}

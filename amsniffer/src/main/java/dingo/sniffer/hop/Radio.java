package dingo.sniffer.hop;

import dingo.runtime.core.Ticker;
import dingo.sniffer.health.RadioException;

/** Where frames are heard: a radio that is tuned, or a recording. */
public interface Radio extends Ticker {
    /** A slot on this channel begins. */
    void visit(int mhz, long nowUs);

    /** Credits the time listened up to now. */
    void settle(long nowUs);

    /** The channel listened to at a recent moment, or {@link RadioFacts#NO_MHZ}. */
    int mhzAt(long timeUs);

    int switchUs();

    /** When the latest switch ended, well or badly; {@link Micros#NEVER} while one is under way. */
    long switchEndedUs();

    /** Takes a sound frame whose radio header names its channel. */
    default void heard(int mhz, long capturedUs, long nowUs) {}

    /** The device has closed, and whatever was under way with it is over. */
    default void closed(long nowUs) {}

    /** Has the device opened anew, unless that was tried a moment ago. */
    default void reset(RadioException why, long nowUs) {}
}

package dingo.sniffer.hop;

import dingo.runtime.core.Ticker;
import dingo.sniffer.health.RadioException;
import dingo.wifi.channel.Tuning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where frames are heard: a radio that is tuned, or a recording. */
public interface Radio extends Ticker {
    /** A slot on this channel begins. */
    void visit(int mhz, long nowUs);

    /** Likewise, for a slot that says how wide the networks there send, or 0. */
    default void visit(int mhz, int widthMhz, long nowUs) {
        visit(mhz, nowUs);
    }

    /** Listens wider from now on, if the networks on the present channel have turned out to need it. */
    default void widen(long nowUs) {}

    /** The tuning at a recent moment, or null if the radio was switching or is not tuned by us. */
    default @Nullable Tuning tuningAt(long timeUs) {
        return null;
    }

    /** The primary channel of a frame that bears this frequency: some drivers give a wide channel's centre. */
    default int primaryOf(int mhz, long capturedUs) {
        return mhz;
    }

    /** The widths at which it can be had to listen, ascending. */
    default List<Integer> tunableWidths() {
        return List.of();
    }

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

package dingo.controller.survey;

import dingo.proto.filter.Filter;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Receiver;
import java.util.List;

/**
 * Frames that matter for a while.
 *
 * @param weight to a radio that hears them, they are together worth this many times all its ordinary demand
 */
public record Focus(long id, Filter filter, double weight, long untilUs) {
    /** A frame with no kind and no address, which matches a filter only by where it is heard. */
    private static final MacHeader BLANK = MacHeader.of(new byte[0]);

    /** Whether such a frame counts toward this focus in the plan of a radio that hears it on that channel. */
    public boolean wants(MacHeader header, String radio, int mhz) {
        var receivers = List.of(new Receiver(radio, mhz, 0, 0));
        return filter.test(new MergedFrame(0, header, 0, Modulation.UNKNOWN, 0, receivers));
    }

    /** Whether the filter asks for the place itself, so that a plan leans there even in silence. */
    public boolean wantsAll(String radio, int mhz) {
        return wants(BLANK, radio, mhz);
    }
}

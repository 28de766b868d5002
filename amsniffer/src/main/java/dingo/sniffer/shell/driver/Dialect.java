package dingo.sniffer.shell.driver;

import dingo.sniffer.core.Trouble;
import java.util.List;

/** A radio in monitor mode, and the way to tune it. {@link Driver#prepare} makes one. */
public interface Dialect {
    /** How it is tuned, as {@code amsniffer check} prints it. */
    String name();

    /** The interface to capture on. With Madwifi it may differ from the one that the user named. */
    String captureInterface();

    /** The usable channels in MHz, ascending, or none if the driver cannot list them all. */
    List<Integer> channels();

    void tune(int mhz) throws Trouble, InterruptedException;

    /** Throws the reason why the radio has stopped working, if it can find one. */
    default void diagnose() throws Trouble, InterruptedException {}
}

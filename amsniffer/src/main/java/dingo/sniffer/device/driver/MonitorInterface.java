package dingo.sniffer.device.driver;

import dingo.sniffer.health.RadioException;
import dingo.wifi.channel.Tuning;
import java.util.List;

/** A radio in monitor mode, and the way to tune it. {@link DriverSettings#prepare} makes one. */
public interface MonitorInterface {
    /** How it is tuned, as {@code amsniffer check} prints it. */
    String name();

    /** The interface to capture on. With Madwifi it may differ from the one that the user named. */
    String captureInterface();

    /** The usable channels in MHz, ascending, or none if the driver cannot list them all. */
    List<Integer> channels();

    /** The widest that it claims to tune in any band. */
    default int widestMhz() {
        return Tuning.NARROW_MHZ;
    }

    /** Tunes exactly so, or refuses. */
    void tune(Tuning tuning) throws RadioException, InterruptedException;

    /** Throws the reason why the radio has stopped working, if it can find one. */
    default void diagnose() throws RadioException, InterruptedException {}
}

package dingo.sniffer.device;

import dingo.sniffer.decode.FrameHandler;
import dingo.sniffer.health.RadioException;
import dingo.wifi.channel.Tuning;
import java.time.Duration;
import java.util.List;

/** A way to a radio, local or remote. It is opened again, with back-off, whenever it fails. */
@FunctionalInterface
public interface Device {
    /** Makes the radio ready to capture. It may block for some seconds, and leaves nothing changed if it fails. */
    Open open() throws RadioException, InterruptedException;

    /** For how long the radio has listened to a channel, and found it busy. Some drivers count anew at each tune. */
    record BusyTime(int mhz, long activeMs, long busyMs) {}

    /** A radio that captures. One thread reads, a second tunes, and a third may poll and close meanwhile. */
    interface Open extends AutoCloseable {
        /** The usable channels in MHz, or none if the driver cannot list them. */
        List<Integer> channels();

        /** The widest that it claims to tune in any band. */
        default int widestMhz() {
            return Tuning.NARROW_MHZ;
        }

        /** Returns when the radio listens exactly so. Any fault but {@link RadioFault#CHANNEL_REFUSED} reopens it. */
        void tune(Tuning tuning) throws RadioException, InterruptedException;

        /** Captures until closed, and then returns. */
        void read(FrameHandler frames) throws RadioException, InterruptedException;

        /** Waits, for at most so long, until {@link #read} has handed on all that has been captured, if it can tell. */
        default void catchUp(Duration limit) throws InterruptedException {}

        /** The driver's busy time of each channel, or nothing if it keeps none. It may block as long as a tune. */
        default List<BusyTime> busyTimes() throws RadioException, InterruptedException {
            return List.of();
        }

        /** Such as nl80211 or iwconfig; empty if there is nothing to tell. */
        default String tunedBy() {
            return "";
        }

        /** Frames that the kernel dropped since the last call. It must not block. */
        long newKernelDrops();

        /** Ends a read and a tune that are under way, and undoes what opening changed, well within a second. */
        @Override
        void close();
    }
}

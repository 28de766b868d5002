package dingo.testbed.release;

import dingo.runtime.core.Micros;
import dingo.testing.Frames;
import dingo.testing.PcapFile;
import dingo.testing.RadioHeaders;
import java.util.Arrays;

/** A capture of an access point on channel 6 under a flood of deauthentications, in pieces for a sniffer's pipe. */
final class FloodCapture {
    static final long GAP_US = Micros.MILLISECOND;
    private static final int MHZ = 2437;
    private static final int RADIOTAP = 127;

    private FloodCapture() {}

    static byte[] header() {
        return new PcapFile(RADIOTAP).toBytes();
    }

    /** The header and an ACK. A sniffer joins its servers only once it has read a first frame. */
    static byte[] opening(long timeUs, long receiver) {
        return new PcapFile(RADIOTAP)
                .add(timeUs, RadioHeaders.radiotap(0, 0, MHZ, -50), Frames.ack(receiver))
                .toBytes();
    }

    /** Every tenth frame is a beacon. */
    static boolean isBeacon(int number) {
        return number % 10 == 0;
    }

    /** The records of {@code count} frames, numbered from {@code first}, which is also their sequence number. */
    static byte[] records(long startUs, int first, int count, int radiotapFlags, int dbm) {
        var pcap = new PcapFile(RADIOTAP);
        for (int number = first; number < first + count; number++) {
            byte[] frame = isBeacon(number)
                    ? Frames.beacon(Frames.AP, number % 4096)
                    : Frames.management(12, Frames.CLIENT, Frames.AP, Frames.AP, number % 4096);
            pcap.add(startUs + (number - first) * GAP_US, RadioHeaders.radiotap(0, radiotapFlags, MHZ, dbm), frame);
        }
        byte[] file = pcap.toBytes();
        return Arrays.copyOfRange(file, header().length, file.length);
    }
}

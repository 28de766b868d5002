package dingo.testbed.air;

import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import java.util.ArrayList;
import java.util.List;

/** The truth about one frame on the air. For scoring only: no daemon may see it. */
public final class Transmission {
    /**
     * Another signal that was on the air, near by and on an overlapping channel, during this one.
     *
     * @param share the part of its power at 2.4 GHz that this band and channel let in
     */
    record Interferer(LinkBudgets budgets, double share) {}

    final LinkBudgets budgets;
    final Rate rate;
    /** Complete once the frame has ended. */
    final List<Interferer> interferers = new ArrayList<>();

    private final long serial;
    private final long startUs;
    private final long trueUs;
    private final MacHeader header;
    private final int length;
    private final int mhz;
    private final Transmitter sender;

    Transmission(long serial, long startUs, Station from, MacHeader header, int length, int mhz, Rate rate) {
        this.serial = serial;
        this.startUs = startUs;
        this.trueUs = startUs + rate.airtimeUs(length);
        this.header = header;
        this.length = length;
        this.mhz = mhz;
        this.rate = rate;
        this.sender = from.identity;
        this.budgets = from.budgets;
    }

    /** Counts from 0 in the order in which frames begin. Listeners get frames in the order in which they end. */
    public long serial() {
        return serial;
    }

    public long startUs() {
        return startUs;
    }

    /** When the frame ended, in microseconds since the simulation began. */
    public long trueUs() {
        return trueUs;
    }

    public MacHeader header() {
        return header;
    }

    /** Without the FCS. */
    public int length() {
        return length;
    }

    public int mhz() {
        return mhz;
    }

    public Modulation modulation() {
        return rate.modulation();
    }

    public Transmitter sender() {
        return sender;
    }

    @Override
    public String toString() {
        return "#" + serial + " at " + trueUs + " us on " + mhz + " MHz, " + length + " bytes: " + header;
    }
}

package dingo.api;

import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** One 802.11 transmission, without its body. Immutable. Addresses are spelled {@code 02:00:00:00:00:0a}. */
public final class Frame {
    private final MergedFrame merged;

    Frame(MergedFrame merged) {
        this.merged = merged;
    }

    /** When it was heard, to the microsecond, on the merger's timeline. */
    public Instant time() {
        return Instant.EPOCH.plus(merged.timeUs(), ChronoUnit.MICROS);
    }

    /** 0 is management, 1 control, 2 data and 3 extension; -1 if the header is unreadable. */
    public int type() {
        return merged.header().type();
    }

    /** 0 to 15; -1 if the header is unreadable. */
    public int subtype() {
        return merged.header().subtype();
    }

    /** Bytes on air, without FCS or padding. */
    public int length() {
        return merged.length();
    }

    /** The address that it was sent to. For the radios that heard it, see {@link #receptions}. */
    public Optional<String> receiver() {
        return address(merged.header().receiver());
    }

    /** Empty for frames that name no sender, such as an ACK. */
    public Optional<String> transmitter() {
        return address(merged.header().transmitter());
    }

    public Optional<String> bssid() {
        return address(merged.header().bssid());
    }

    /** A copy of the MAC header, or of as much as was captured. */
    public byte[] header() {
        return merged.header().toBytes();
    }

    /** Whether the driver flagged it as damaged, so that any field may be wrong. */
    public boolean corrupt() {
        return merged.corrupt();
    }

    /** Whether it came after its place in the stream had passed. It may then repeat an earlier frame. */
    public boolean late() {
        return merged.late();
    }

    /** The width that it was sent in; empty if no radio told how it was sent. */
    public OptionalInt widthMhz() {
        Modulation modulation = merged.modulation();
        return modulation.phy() == Modulation.Phy.UNKNOWN ? OptionalInt.empty() : OptionalInt.of(modulation.widthMhz());
    }

    /** A number that the subframes of one A-MPDU share; empty for other frames. It may recur after a restart. */
    public OptionalInt aggregate() {
        return merged.aggregate() == MergedFrame.NO_AGGREGATE
                ? OptionalInt.empty()
                : OptionalInt.of(merged.aggregate());
    }

    /** One for each radio that heard it; never empty. */
    public List<Reception> receptions() {
        return merged.receivers().stream().map(Reception::new).toList();
    }

    /** For people; the form may change. */
    @Override
    public String toString() {
        return time() + " " + merged.header() + " " + receptions();
    }

    private static Optional<String> address(long address) {
        return address == MacAddress.NONE ? Optional.empty() : Optional.of(MacAddress.format(address));
    }
}

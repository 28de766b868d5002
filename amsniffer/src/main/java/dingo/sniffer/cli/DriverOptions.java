package dingo.sniffer.cli;

import dingo.sniffer.config.WidthSettings;
import dingo.sniffer.device.driver.DriverSettings;
import dingo.wifi.channel.ChannelList;
import dingo.wifi.channel.Tuning;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a radio is prepared and tuned. */
final class DriverOptions {
    @Option(
            names = "--driver",
            paramLabel = "NAME",
            description = "auto, nl80211, iw, madwifi or iwconfig (default: auto).")
    private DriverSettings.Kind kind = DriverSettings.Kind.AUTO;

    @Option(
            names = "--width",
            paramLabel = "MHZ",
            description =
                    "auto listens as wide as each channel's networks send; or 20, 40, 80, 160 or 320 (default: auto).")
    private String width = "auto";

    @Option(
            names = "--tune-command",
            paramLabel = "COMMAND",
            description =
                    "Tune by running this, without a shell; {mhz}, {width}, {center}, {channel} and {interface} are filled in.")
    private @Nullable String tuneCommand;

    /** @throws IllegalArgumentException if the options do not fit together */
    DriverSettings driver() {
        return new DriverSettings(kind, tuneCommand == null ? List.of() : DriverSettings.words(tuneCommand));
    }

    /** @throws IllegalArgumentException if a width is asked for that the way of tuning cannot set */
    WidthSettings widths(ChannelList channels) {
        WidthSettings widths = WidthSettings.parse(width, channels.tunings());
        if (widths.widestNamedMhz() > Tuning.NARROW_MHZ && !driver().canSetWidth()) {
            throw new IllegalArgumentException(
                    (widths.widthMhz() > Tuning.NARROW_MHZ ? "--width" : "a width in --channels")
                            + " needs nl80211 or iw to do the tuning, or {width} in --tune-command");
        }
        return widths;
    }
}

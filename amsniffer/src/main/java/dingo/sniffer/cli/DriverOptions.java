package dingo.sniffer.cli;

import dingo.sniffer.device.driver.DriverSettings;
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
            description = "20, 40, 80 or 160; narrower where a channel does not allow it (default: 20).")
    private int widthMhz = 20;

    @Option(
            names = "--tune-command",
            paramLabel = "COMMAND",
            description = "Tune by running this, without a shell; {mhz}, {channel} and {interface} are filled in.")
    private @Nullable String tuneCommand;

    /** @throws IllegalArgumentException if the options do not fit together */
    DriverSettings driver() {
        return new DriverSettings(kind, widthMhz, tuneCommand == null ? List.of() : DriverSettings.words(tuneCommand));
    }
}

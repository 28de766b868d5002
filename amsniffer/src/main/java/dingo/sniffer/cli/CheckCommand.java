package dingo.sniffer.cli;

import dingo.error.Failure;
import dingo.runtime.cli.Shutdown;
import dingo.runtime.shell.SystemTime;
import dingo.runtime.text.Text;
import dingo.sniffer.check.RadioCheck;
import dingo.sniffer.config.WidthSettings;
import dingo.sniffer.device.Device;
import dingo.sniffer.health.RadioException;
import dingo.wifi.channel.ChannelList;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code amsniffer check}. */
@Command(
        name = "check",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  amsniffer check --interface wlan0",
            "  amsniffer check --remote root@192.0.2.11 --interface wlan0"
        },
        description = "Tries a radio on each channel, says what is wrong with it, and puts it back as it was.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CheckCommand implements Callable<Integer> {
    private static final Duration LONGEST_LISTEN = Duration.ofSeconds(10);

    @Spec
    private CommandSpec spec;

    @Option(names = "--interface", required = true, paramLabel = "DEV", description = "The Wi-Fi interface to check.")
    private String device;

    @Option(
            names = "--channels",
            paramLabel = "LIST",
            description = "These must all work (default: try all that the radio lists, or else 1-11).")
    private @Nullable String channels;

    @Option(names = "--listen", paramLabel = "TIME", description = "On each channel (default: 250ms).")
    private Duration listen = Duration.ofMillis(250);

    @Mixin
    private DriverOptions driverOptions;

    @Mixin
    private RemoteOptions remoteOptions;

    @Override
    public Integer call() throws InterruptedException {
        if (!spec.root().commandLine().getParseResult().matchedOptions().isEmpty()) {
            throw usage("options go after 'check', not before it");
        }
        if (listen.toMillis() < 1 || listen.compareTo(LONGEST_LISTEN) > 0) throw usage("--listen must be 1ms to 10s");
        ChannelList wanted;
        WidthSettings widths;
        Device radio;
        try {
            wanted = channels == null || channels.equalsIgnoreCase("all")
                    ? ChannelList.EMPTY
                    : ChannelList.parse(channels);
            widths = driverOptions.widths(wanted);
            radio = remoteOptions.device(device, driverOptions.driver());
        } catch (IllegalArgumentException e) {
            throw usage(Failure.reason(e));
        }
        try {
            new RadioCheck(listen, this::print, Shutdown.requested()::isDone, SystemTime::nowUs)
                    .run(radio, wanted, widths);
            return 0;
        } catch (RadioException e) {
            throw new Failure(e.fault().word() + ": " + e.getMessage());
        }
    }

    private void print(String line) {
        spec.commandLine().getOut().println(Text.printable(line));
        spec.commandLine().getOut().flush();
    }

    private ParameterException usage(String problem) {
        return new ParameterException(spec.commandLine(), problem);
    }
}

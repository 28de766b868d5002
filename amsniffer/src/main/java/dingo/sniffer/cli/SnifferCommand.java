package dingo.sniffer.cli;

import dingo.error.Failure;
import dingo.proto.cli.KeyFile;
import dingo.proto.cli.KeyOptions;
import dingo.proto.link.Identity;
import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.runtime.cli.CompletionCommand;
import dingo.runtime.cli.Shutdown;
import dingo.runtime.text.Text;
import dingo.sniffer.config.SnifferConfig;
import dingo.sniffer.device.Device;
import dingo.sniffer.device.FrameSource;
import dingo.sniffer.device.driver.DriverSettings;
import dingo.sniffer.shell.SnifferDaemon;
import dingo.wifi.channel.ChannelList;
import dingo.wifi.channel.Tuning;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Parses amsniffer's flags and runs it. */
@Command(
        name = "amsniffer",
        sortOptions = false,
        subcommands = {CheckCommand.class, CompletionCommand.class},
        footer = {
            "%nExamples:",
            "  amsniffer --id am01 --interface wlan0 --merger 127.0.0.1:7400 --controller 127.0.0.1:7401",
            "  amsniffer --id hall --remote root@192.0.2.11 --interface wlan0 --merger 127.0.0.1:7400",
            "  amsniffer --id old --read trace.pcapng --merger 127.0.0.1:7400"
        },
        description = "Captures on one radio, or replays a capture, and sends each frame's header to the merger.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class SnifferCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--id", paramLabel = "NAME", description = "This radio's own name (required).")
    private String id;

    @Option(
            names = "--zone",
            paramLabel = "NAME",
            description = "Shared by radios that can hear the same air (default: default).")
    private String zone = Identity.DEFAULT_ZONE;

    @Option(names = "--merger", paramLabel = "HOST:PORT", description = "Where frames go (required).")
    private InetSocketAddress merger;

    @Option(names = "--controller", paramLabel = "HOST:PORT", description = "Where schedules come from.")
    private @Nullable InetSocketAddress controller;

    @Option(names = "--interface", paramLabel = "DEV", description = "Capture on this Wi-Fi interface.")
    private @Nullable String device;

    @Option(names = "--read", paramLabel = "FILE", description = "Replay a capture and exit; - is standard input.")
    private @Nullable Path file;

    @Option(
            names = "--speed",
            paramLabel = "N",
            description = "Replay at N times the recorded pace (default: as fast as the merger takes it).")
    private @Nullable Double speed;

    @Option(
            names = "--summaries-only",
            description = "For thin backhaul: send headers only while the controller asks for them.")
    private boolean summariesOnly;

    @Option(
            names = "--pseudonymise",
            description = "Replace every address with a stable, keyed stand-in before it leaves.")
    private boolean pseudonymise;

    @Option(
            names = "--pseudonym-key-file",
            paramLabel = "FILE",
            description =
                    "The key for the stand-ins, the same on every monitor (default: the first of --key-file). Implies --pseudonymise.")
    private @Nullable Path pseudonymKeyFile;

    @Mixin
    private HopOptions hopping;

    @Mixin
    private DriverOptions driverOptions;

    @Mixin
    private RemoteOptions remoteOptions;

    @Mixin
    private KeyOptions keyOptions;

    /** picocli fills in the options. */
    public SnifferCommand() {}

    @Override
    public Integer call() {
        // picocli would ask a subcommand for them too, were they marked as required.
        if (id == null || merger == null) throw usage("give --id NAME and --merger HOST:PORT");
        Supplier<FrameSource> source;
        SnifferConfig config;
        try {
            source = source();
            config = config();
        } catch (IllegalArgumentException e) {
            throw usage(Failure.reason(e));
        }
        var daemon = new SnifferDaemon(config, merger, controller);
        daemon.run(source, Shutdown.requested()).ifPresent(summary -> {
            spec.commandLine().getErr().println(spec.name() + ": " + Text.printable(summary));
            spec.commandLine().getErr().flush();
        });
        return 0;
    }

    private SnifferConfig config() {
        List<InetSocketAddress> peers = controller == null ? List.of(merger) : List.of(merger, controller);
        if (peers.stream().anyMatch(peer -> peer.getPort() == 0)) throw usage("nothing can be sent to port 0");
        if (summariesOnly && controller == null) throw usage("--summaries-only needs --controller");
        KeyRing keys = keyOptions.keysFor(spec, peers);
        if (!keys.isEmpty() && keys.keys().get(0).role() != Key.Role.FULL) {
            throw new Failure("the first key in --key-file may only subscribe; a sniffer needs a full key");
        }
        SnifferConfig config =
                hopping.config(new Identity(id, zone), keys).withWidths(driverOptions.widths(hopping.channelList()));
        if (pseudonymise || pseudonymKeyFile != null) config = config.pseudonymisedWith(pseudonymKey(keys));
        return summariesOnly ? config.onSummariesOnly() : config;
    }

    private Key pseudonymKey(KeyRing siteKeys) {
        KeyRing keys = pseudonymKeyFile == null ? siteKeys : KeyFile.read(pseudonymKeyFile);
        if (keys.isEmpty()) throw usage("--pseudonymise needs --pseudonym-key-file or --key-file");
        return keys.keys().get(0);
    }

    private Supplier<FrameSource> source() {
        String live = device;
        Path recording = file;
        if (remoteOptions.areGiven() && live == null) throw usage("--remote and --ssh-option need --interface DEV");
        if (speed != null && !(speed > 0 && Double.isFinite(speed))) throw usage("--speed must be a number above 0");
        if (live != null && recording == null) {
            if (speed != null) throw usage("--speed paces --read, not --interface");
            Device radio = remoteOptions.device(live, driverOptions.driver());
            return () -> FrameSource.live(radio);
        }
        if (recording == null || live != null) throw usage("give either --interface DEV or --read FILE");
        // Released configurations may spell out the default of their day, 20.
        if (!driverOptions.driver().equals(DriverSettings.DETECTED)
                || driverOptions.widths(ChannelList.EMPTY).widthMhz() > Tuning.NARROW_MHZ) {
            throw usage("--driver, --width and --tune-command need --interface");
        }
        double pace = speed == null ? FrameSource.UNPACED : speed;
        return () -> FrameSource.replay(recording, pace);
    }

    private ParameterException usage(String problem) {
        return new ParameterException(spec.commandLine(), problem);
    }
}

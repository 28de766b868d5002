package dingo.controller.cli;

import dingo.controller.config.ControllerSettings;
import dingo.controller.history.shell.HistoryStore;
import dingo.controller.shell.ControllerDaemon;
import dingo.controller.shell.ControllerMonitoring;
import dingo.controller.survey.Sampling;
import dingo.controller.zones.PlanReport;
import dingo.error.Failure;
import dingo.proto.cli.Converters;
import dingo.proto.cli.KeyOptions;
import dingo.proto.link.KeyRing;
import dingo.proto.schedule.Schedule;
import dingo.proto.stream.Zones;
import dingo.runtime.cli.Cli;
import dingo.runtime.cli.CompletionCommand;
import dingo.runtime.cli.HttpOptions;
import dingo.runtime.cli.Shutdown;
import dingo.runtime.http.Token;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.HttpServer;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The daemon. */
@Command(
        name = "amcontroller",
        description = "Learns which radios hear the same frames, and schedules them onto different channels.",
        subcommands = {
            StatusCommand.class,
            PlanCommand.class,
            DiagnoseCommand.class,
            FocusCommand.class,
            SurveyCommand.class,
            FindingsCommand.class,
            MetricsCommand.class,
            CompletionCommand.class
        },
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  amcontroller --merger 127.0.0.1:7400",
            "  amcontroller --merger 192.0.2.1:7400 --listen 0.0.0.0:7401 --key-file site.key"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class ServeCommand implements Runnable {
    @Spec
    private CommandSpec command;

    // picocli would ask a subcommand for it too, if it were marked as required.
    @Option(
            names = "--merger",
            paramLabel = "HOST:PORT",
            description = "The merger or relay to subscribe to (required).")
    private @Nullable InetSocketAddress merger;

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            defaultValue = "127.0.0.1:7401",
            description = "Where sniffers reach the controller (default ${DEFAULT-VALUE}).")
    private InetSocketAddress listen;

    @Option(
            names = "--zones",
            converter = Converters.ToZones.class,
            paramLabel = "LIST",
            description = "Plan only these zones, such as hall,lab (default all).")
    private Zones zones = Zones.ALL;

    @Option(names = "--period", paramLabel = "TIME", description = "The time between plans (default 20s).")
    private Duration period = ControllerSettings.DEFAULT.period();

    @Option(
            names = "--cycle",
            paramLabel = "TIME",
            description = "The time to visit every channel (default " + Schedule.DEFAULT_CYCLE_MS + "ms).")
    private Duration cycle = ControllerSettings.DEFAULT.cycle();

    @Option(
            names = "--min-dwell",
            paramLabel = "TIME",
            description = "The least time on a channel (default " + Schedule.DEFAULT_MIN_DWELL_MS + "ms).")
    private Duration minDwell = ControllerSettings.DEFAULT.minDwell();

    @Option(
            names = "--revisit",
            paramLabel = "TIME",
            description = "With over 14 channels, the longest wait of a quiet one for its turn (default 60s).")
    private Duration revisit = ControllerSettings.DEFAULT.revisit();

    @Option(
            names = "--strategy",
            paramLabel = "NAME",
            converter = SamplingName.class,
            description = "What earns a channel time: ${COMPLETION-CANDIDATES} (default ${DEFAULT-VALUE}).")
    private Sampling sampling = ControllerSettings.DEFAULT.sampling();

    @Option(names = "--adaptive", description = "Shorten the cycle when traffic shifts, and lengthen it when steady.")
    private boolean adaptive;

    @Mixin
    private SchedulerOptions scheduling;

    @Mixin
    private DiagnosisOptions diagnosing;

    @Mixin
    private HistoryOptions keeping;

    @Mixin
    private HttpOptions http;

    @Mixin
    private KeyOptions keyOptions;

    @Override
    public void run() {
        if (merger == null) throw new ParameterException(command.commandLine(), "--merger HOST:PORT is required");
        if (merger.getPort() == 0) throw new ParameterException(command.commandLine(), "--merger needs a port, not 0");
        ControllerSettings settings = settings();
        KeyRing keys = keyOptions.keysFor(command, List.of(listen, merger));
        Token token = http.token(command);
        Logger log = LoggerFactory.getLogger(ServeCommand.class);
        CompletableFuture<Boolean> stop = Shutdown.requested();
        PlanReport.Listener logPlan = (report, nowUs) -> log.info("{}", describe(report));
        try (HistoryStore history = keeping.start(command);
                var daemon = ControllerDaemon.start(listen, merger, keys, settings, logPlan);
                HttpServer server = http.serve(
                        Addresses.parse(ApiClient.DEFAULT_ADDRESS),
                        token,
                        ControllerMonitoring.addTo(
                                daemon.routes(settings.scheduler(), history.reader()), daemon, history.counters()))) {
            daemon.addDiagnosisListener(history);
            log.info("Listening on {}", Addresses.format(daemon.address()));
            stop.join();
            log.info("Stopping; counted {}", daemon.counters().snapshot());
            log.info("The history counted {}", history.counters().snapshot());
            if (server != null) log.info("The API counted {}", server.counters().snapshot());
        }
    }

    static final class SamplingName implements ITypeConverter<Sampling> {
        @Override
        public Sampling convert(String text) throws Exception {
            return Cli.converter(Sampling::parse).convert(text);
        }
    }

    private ControllerSettings settings() {
        try {
            return new ControllerSettings(
                    scheduling.scheduler(command),
                    period,
                    cycle,
                    minDwell,
                    scheduling.daemonSeed(command),
                    sampling,
                    adaptive,
                    diagnosing.settings(command),
                    zones,
                    revisit);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), Failure.reason(e), e);
        }
    }

    private static String describe(PlanReport report) {
        return String.format(
                Locale.ROOT,
                "Planned zone %s: radios %d, neighbour pairs %d, cycle %d ms, overlap %d -> %d ms, iterations %d",
                report.zone(),
                report.radios(),
                report.survey().neighbors().size(),
                report.survey().cycleMs(),
                report.plan().overlapBeforeMs(),
                report.plan().overlapAfterMs(),
                report.plan().iterations());
    }
}

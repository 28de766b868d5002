package dingo.runtime.cli;

import dingo.error.Failure;
import dingo.runtime.shell.Addresses;
import dingo.runtime.text.Text;
import dingo.wifi.capture.FileNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** Runs a picocli command by the project's rules: one line for an error, and exit 0, 1 or 2. */
public final class Cli {
    private Cli() {}

    public static void main(Object command, String[] args) {
        exitWith(() -> commandLine(command).execute(FileNames.restore(args)));
    }

    /** For a command that takes {@code --config}. {@code table} is as in {@link ConfiguredCommand}. */
    public static void daemonMain(Supplier<Object> command, String table, String[] args) {
        exitWith(() -> new ConfiguredCommand(() -> commandLine(command.get()), table).execute(FileNames.restore(args)));
    }

    private static void exitWith(IntSupplier command) {
        // Neither is used, and picocli's search for them is a good part of the start-up time.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        Shutdown.exit(command.getAsInt());
    }

    public static CommandLine commandLine(Object command) {
        var line = new CommandLine(command)
                .registerConverter(InetSocketAddress.class, converter(Addresses::parse))
                .registerConverter(Duration.class, converter(Durations::parse))
                .registerConverter(Path.class, converter(FileNames::path))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setParameterExceptionHandler((error, args) -> usageError(error, ""))
                .setExecutionExceptionHandler((error, failed, parsed) -> failure(error, failed));
        addHelp(line);
        return line;
    }

    /** A converter whose {@link IllegalArgumentException} is shown as it stands. */
    public static <T> ITypeConverter<T> converter(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(Failure.reason(e));
            }
        };
    }

    public static String version() {
        return Objects.requireNonNullElse(Cli.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    private static void addHelp(CommandLine line) {
        line.getCommandSpec().mixinStandardHelpOptions(true).version("dingo " + version());
        line.getSubcommands().values().forEach(Cli::addHelp);
    }

    static int usageError(ParameterException error, String place) {
        String message = Failure.reason(error).replaceFirst("^Error: ", "");
        if (error instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            message += "; did you mean " + unmatched.getSuggestions().get(0) + "?";
        }
        say(error.getCommandLine(), place + message + " (see --help)");
        return CommandLine.ExitCode.USAGE;
    }

    private static int failure(Exception error, CommandLine line) {
        if (error instanceof Failure || error instanceof IOException || error instanceof UncheckedIOException) {
            say(line, Failure.reason(error));
        } else {
            LoggerFactory.getLogger(Cli.class).error("An internal error. Please report it", error);
        }
        return CommandLine.ExitCode.SOFTWARE;
    }

    static void say(CommandLine line, String message) {
        line.getErr().println(line.getCommandSpec().qualifiedName() + ": " + Text.printable(message));
        line.getErr().flush();
    }
}

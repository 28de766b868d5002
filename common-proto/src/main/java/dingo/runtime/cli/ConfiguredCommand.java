package dingo.runtime.cli;

import dingo.error.Failure;
import dingo.wifi.capture.FileNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Runs a daemon's command line together with the file that its {@code --config} names. Flags win. */
public final class ConfiguredCommand {
    private static final String FLAG = "--config";

    private final Supplier<CommandLine> lines;
    private final String table;

    /** Marks a subcommand that is a daemon itself, so that its file has its flags for keys, and not its parent's. */
    public interface Daemon {}

    private record Run(CommandLine line, List<String> arguments) {}

    /**
     * @param lines makes the daemon's command line afresh for each run
     * @param table the name of the file's tables that each start a run of their own in this process, or empty
     */
    public ConfiguredCommand(Supplier<CommandLine> lines, String table) {
        this.lines = () -> withOption(lines.get());
        this.table = table;
    }

    public int execute(String... args) {
        List<String> given = List.of(args);
        CommandLine first = lines.get();
        Optional<String> file = valueOf(given);
        if (file.isEmpty()) return first.execute(args);
        var runs = new ArrayList<Run>();
        try {
            for (var settings : new ConfigFile(FileNames.path(file.get()), daemonOf(first, given)).runs(table)) {
                runs.add(prepare(runs.isEmpty() ? first : lines.get(), given, settings));
            }
        } catch (IllegalArgumentException | Failure e) {
            Cli.say(first, Failure.reason(e));
            return e instanceof Failure ? CommandLine.ExitCode.SOFTWARE : CommandLine.ExitCode.USAGE;
        }
        // A subcommand, such as a check, takes the radios one after another.
        if (runs.size() == 1 || first.getSubcommands().containsKey(given.get(0))) {
            return runs.stream().mapToInt(ConfiguredCommand::execute).max().orElse(0);
        }
        return together(runs);
    }

    private static CommandSpec daemonOf(CommandLine root, List<String> given) {
        CommandLine named = root.getSubcommands().get(given.get(0));
        return (named != null && named.getCommand() instanceof Daemon ? named : root).getCommandSpec();
    }

    /** One run that fails stops the others: a wrong file should not leave half a site running unnoticed. */
    private static int together(List<Run> runs) {
        List<CompletableFuture<Integer>> codes = runs.stream()
                .map(run -> CompletableFuture.supplyAsync(
                        () -> {
                            int code = execute(run);
                            if (code != 0) Shutdown.request();
                            return code;
                        },
                        task -> new Thread(task, "run").start()))
                .toList();
        return codes.stream().mapToInt(CompletableFuture::join).max().orElse(0);
    }

    private static int execute(Run run) {
        return run.line().execute(run.arguments().toArray(String[]::new));
    }

    private static Run prepare(CommandLine root, List<String> given, Collection<ConfigFile.Setting> settings) {
        CommandLine command = root;
        int depth = 0;
        while (depth < given.size() && command.getSubcommands().containsKey(given.get(depth))) {
            command = Objects.requireNonNull(command.getSubcommands().get(given.get(depth++)));
        }
        var arguments = new ArrayList<>(given.subList(0, depth));
        var used = new ArrayList<ConfigFile.Setting>();
        for (ConfigFile.Setting setting : settings) {
            String flag = "--" + setting.key();
            boolean overridden = given.stream().anyMatch(arg -> arg.equals(flag) || arg.startsWith(flag + "="));
            if (overridden || !command.getCommandSpec().optionsMap().containsKey(flag)) continue;
            arguments.addAll(setting.flags());
            used.add(setting);
        }
        arguments.addAll(given.subList(depth, given.size()));
        root.setParameterExceptionHandler((error, args) -> Cli.usageError(error, placeOf(Failure.reason(error), used)));
        return new Run(root, arguments);
    }

    /** Whatever check refuses a value names its flag or quotes it, which leads back to the line. */
    private static String placeOf(String message, List<ConfigFile.Setting> used) {
        Matcher flags = Pattern.compile("--([a-z][a-z-]*)").matcher(message);
        while (flags.find()) {
            for (ConfigFile.Setting setting : used) {
                if (setting.key().equals(flags.group(1))) return setting.place() + ": ";
            }
        }
        Matcher quoted = Pattern.compile("'([^']+)'").matcher(message);
        String value = quoted.find() ? quoted.group(1) : null;
        return used.stream()
                .filter(setting -> value != null
                        && setting.flags().stream()
                                .anyMatch(flag ->
                                        List.of(flag.split("[=,]", -1)).contains(value) || flag.endsWith("=" + value)))
                .map(setting -> setting.place() + ": ")
                .findFirst()
                .orElse("");
    }

    private static Optional<String> valueOf(List<String> given) {
        for (int i = 0; i < given.size() && !given.get(i).equals("--"); i++) {
            if (given.get(i).startsWith(FLAG + "=")) {
                return Optional.of(given.get(i).substring(FLAG.length() + 1));
            }
            if (given.get(i).equals(FLAG) && i + 1 < given.size()) return Optional.of(given.get(i + 1));
        }
        return Optional.empty();
    }

    private static CommandLine withOption(CommandLine line) {
        line.getCommandSpec()
                .addOption(OptionSpec.builder(FLAG)
                        .paramLabel("FILE")
                        .type(Path.class)
                        .description("The daemon's TOML file, whose keys are named as these flags are. Flags win.")
                        .build());
        line.getSubcommands().values().forEach(ConfiguredCommand::withOption);
        return line;
    }
}

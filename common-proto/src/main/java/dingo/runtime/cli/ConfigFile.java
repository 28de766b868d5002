package dingo.runtime.cli;

import dingo.runtime.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A daemon's TOML file. Its keys are the names of the daemon's flags, and it is simply turned into those flags, so the
 * two can never mean different things.
 */
final class ConfigFile {
    /** The parser takes hundreds of bytes for each that it reads, and must fit in a small heap. */
    private static final int MAX_BYTES = 128 << 10;

    private static final int MAX_BRACKETS_IN_A_ROW = 16;
    private static final int MAX_LINES = 8192;
    private static final int MAX_RUNS = 512;
    private static final Set<String> NOT_SETTINGS = Set.of("config", "help", "version");

    /** A key of the file, as the flags that it stands for. */
    record Setting(String key, List<String> flags, String place) {}

    private final Path file;
    private final CommandSpec daemon;
    private final TomlTable root;

    /** @throws IllegalArgumentException for anything wrong in the file, with its name and line */
    ConfigFile(Path file, CommandSpec daemon) {
        this.file = file;
        this.daemon = daemon;
        String text = Text.read(file, MAX_BYTES);
        if (text.lines().count() > MAX_LINES) {
            throw new IllegalArgumentException(file + " has more than " + MAX_LINES + " lines");
        }
        if (nesting(text) > MAX_BRACKETS_IN_A_ROW) throw new IllegalArgumentException(file + " nests too deeply");
        TomlParseResult parsed = Toml.parse(text);
        if (parsed.hasErrors()) {
            TomlParseError error = parsed.errors().get(0);
            String line =
                    text.lines().skip(error.position().line() - 1L).findFirst().orElse("");
            String advice = line.matches("\\s*[\\w-]+\\s*=\\s*[^\\s\"'\\[].*")
                    ? "; put text, addresses and durations in \"quotes\""
                    : "";
            throw new IllegalArgumentException(place(error.position()) + ": " + error.getMessage() + advice);
        }
        root = parsed;
    }

    /** The settings for each run: one for each {@code [[table]]} of the given name, over those at the top. */
    List<Collection<Setting>> runs(String table) {
        Map<String, Setting> shared = settings(root, table);
        if (table.isEmpty() || !root.keySet().contains(table)) return List.of(shared.values());
        String place = place(root.inputPositionOf(List.of(table)));
        if (!(root.get(List.of(table)) instanceof TomlArray tables) || tables.isEmpty() || tables.size() > MAX_RUNS) {
            throw new IllegalArgumentException(
                    place + ": write 1 to " + MAX_RUNS + " tables that each begin [[" + table + "]]");
        }
        var runs = new ArrayList<Collection<Setting>>();
        for (Object each : tables.toList()) {
            if (!(each instanceof TomlTable own)) {
                throw new IllegalArgumentException(place + ": begin each with [[" + table + "]]");
            }
            var merged = new LinkedHashMap<>(shared);
            merged.putAll(settings(own, ""));
            runs.add(merged.values());
        }
        return runs;
    }

    private Map<String, Setting> settings(TomlTable table, String skipped) {
        var settings = new LinkedHashMap<String, Setting>();
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            String key = entry.getKey();
            if (key.equals(skipped) && !key.isEmpty()) continue;
            String place = place(table.inputPositionOf(List.of(key)));
            OptionSpec option =
                    NOT_SETTINGS.contains(key) ? null : daemon.optionsMap().get("--" + key);
            if (option == null) {
                throw new IllegalArgumentException(
                        place + ": '" + key + "' is not a setting; did you mean '" + nearest(key, skipped) + "'?");
            }
            settings.put(key, new Setting(key, flags(option, entry.getValue(), place + ": '" + key + "'"), place));
        }
        return settings;
    }

    private List<String> flags(OptionSpec option, Object value, String subject) {
        if (option.typeInfo().isBoolean()) {
            if (!(value instanceof Boolean on)) {
                throw new IllegalArgumentException(subject + " must be true or false, with no quotes");
            }
            return on ? List.of(option.longestName()) : List.of();
        }
        var values = new ArrayList<String>();
        for (Object item : value instanceof TomlArray array ? array.toList() : List.of(value)) {
            if (!(item instanceof String || item instanceof Number)) {
                throw new IllegalArgumentException(subject + " must be a " + option.paramLabel() + ", in \"quotes\"");
            }
            boolean isFile = option.auxiliaryTypes()[0] == Path.class && !item.equals("-");
            values.add(isFile ? file.resolveSibling(item.toString()).toString() : item.toString());
        }
        Stream<String> each = option.isMultiValue() ? values.stream() : Stream.of(String.join(",", values));
        return each.map(text -> option.longestName() + "=" + text).toList();
    }

    private String nearest(String key, String table) {
        Stream<String> keys =
                daemon.options().stream().map(option -> option.longestName().substring(2));
        return Stream.concat(keys, Stream.of(table))
                .filter(known -> !known.isEmpty() && !NOT_SETTINGS.contains(known))
                .min(Comparator.comparingInt(known -> editDistance(key.toLowerCase(Locale.ROOT), known)))
                .orElse("");
    }

    private static int editDistance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < to.length(); j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, 1 + Math.min(row[j], row[j + 1]));
            }
        }
        return row[to.length()];
    }

    /** The parser recurses into brackets. Those in strings count too, which no real setting comes near. */
    private static int nesting(String text) {
        int depth = 0;
        int deepest = 0;
        for (char c : text.replaceAll("(?m)^[ \\t]*#.*", "").toCharArray()) {
            if (c == '[' || c == '{') deepest = Math.max(deepest, ++depth);
            if (c == ']' || c == '}') depth = Math.max(0, depth - 1);
        }
        return deepest;
    }

    private String place(@Nullable TomlPosition position) {
        return position == null ? file.toString() : file + " line " + position.line();
    }
}

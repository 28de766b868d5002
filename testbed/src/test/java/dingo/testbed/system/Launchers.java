package dingo.testbed.system;

import dingo.testing.SharedCaptures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Starts programs as a user would. Close it after each test, to kill those that it started and that still run. */
public final class Launchers {
    public static final String ANY_PORT = "127.0.0.1:0";

    private final Path folder;
    private final List<Launched> started = new ArrayList<>();

    /** @param folder where the programs' output goes */
    public Launchers(Path folder) {
        this.folder = folder;
    }

    public Launched start(String script, Object... arguments) throws IOException {
        return start(script(script), arguments);
    }

    /** Runs a drill that must pass, and returns its JSON lines. */
    List<String> runDrill(String name) throws IOException, InterruptedException {
        Launched drill = start("testbed", "drill", name, "--json");
        try {
            drill.awaitExit(Duration.ofMinutes(20));
            return drill.awaitSuccess();
        } finally {
            // Only a signal that the drill can catch lets it end its daemons.
            drill.terminate();
        }
    }

    /** A merger on a free port. */
    public Launched startMerger(Object... flags) throws IOException {
        return start("merger", joined(flags, "--listen", ANY_PORT));
    }

    /** A sniffer that reads a capture. The file {@code -} is its {@link Launched#input}, which the test must close. */
    public Launched startReplay(String id, String merger, Object file, Object... flags) throws IOException {
        Object[] arguments = joined(flags, "--id", id, "--merger", merger, "--read", file);
        return file.equals("-") ? startWithInput(script("amsniffer"), arguments) : start("amsniffer", arguments);
    }

    /** Any program on the path, after settings of its environment as {@code NAME=VALUE}. */
    Launched startTool(Object... words) throws IOException {
        return start(Path.of("/usr/bin/env"), words);
    }

    static Path script(String name) {
        return SharedCaptures.ROOT.resolve("scripts").resolve(name);
    }

    static Object[] joined(Object[] last, Object... first) {
        return Stream.concat(Stream.of(first), Stream.of(last)).toArray();
    }

    Launched start(Path program, Object... arguments) throws IOException {
        Launched process = startWithInput(program, arguments);
        process.input().close();
        return process;
    }

    private Launched startWithInput(Path program, Object... arguments) throws IOException {
        var command = new ArrayList<String>();
        command.add(program.toString());
        for (Object argument : arguments) command.add(argument.toString());
        String name = program.getFileName() + "-" + started.size();
        var process = new Launched(command, folder.resolve(name + ".out"), folder.resolve(name + ".err"));
        started.add(process);
        return process;
    }

    /** A file with a new key from {@code merger keygen}. */
    public Path newKeyFile() throws IOException, InterruptedException {
        return Files.write(
                Files.createTempFile(folder, "site", ".key"),
                start("merger", "keygen").awaitSuccess());
    }

    public void close() throws InterruptedException {
        for (Launched process : started) process.kill();
    }
}

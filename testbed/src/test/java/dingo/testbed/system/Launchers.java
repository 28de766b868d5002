package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.testing.SharedCaptures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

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
        return start(SharedCaptures.ROOT.resolve("scripts").resolve(script), arguments);
    }

    Launched start(Path program, Object... arguments) throws IOException {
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
        Launched keygen = start("merger", "keygen");
        assertThat(keygen.awaitExit()).isZero();
        return Files.write(Files.createTempFile(folder, "site", ".key"), keygen.output());
    }

    public void close() throws InterruptedException {
        for (Launched process : started) process.kill();
    }
}

package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.SharedCaptures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** One boot of scripts/wifi-vm. A scenario runs there as root and leaves files in a folder, for tests to judge. */
public record Lab(Path folder) {
    private static final Path SCENARIOS = SharedCaptures.ROOT.resolve("testbed/src/test/resources/lab");

    /** Runs {@code bash SCENARIO FOLDER} in the project's root, and requires it to succeed. */
    public static Lab run(String scenario, Path folder, int radios, Duration limit)
            throws IOException, InterruptedException {
        var lab = new Lab(folder);
        // The guest cannot build, and a launcher builds every module.
        lab.execute(List.of("scripts/testbed", "--version"));
        var command = new ArrayList<>(List.of("scripts/wifi-vm", "--radios", "" + radios, "--memory", "1536"));
        command.addAll(List.of("--timeout", "" + limit.toSeconds(), "--rw", folder.toString()));
        command.addAll(List.of("--", "bash", SCENARIOS.resolve(scenario).toString(), folder.toString()));
        lab.execute(command);
        return lab;
    }

    /** A file that the scenario left. */
    public String text(String name) throws IOException {
        return new String(Files.readAllBytes(folder.resolve(name)), StandardCharsets.UTF_8);
    }

    private void execute(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(SharedCaptures.ROOT.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("lab.log").toFile())
                .start();
        try {
            process.getOutputStream().close();
            int exitCode = process.waitFor();
            assertThat(exitCode).as("%s said: %s", command, text("lab.log")).isZero();
        } finally {
            process.destroy();
        }
    }
}

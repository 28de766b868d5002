package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.LoopbackSite;
import dingo.testing.SharedCaptures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** One boot of scripts/wifi-vm. A scenario runs there as root and leaves files in a folder, for tests to judge. */
public record Lab(Path folder) {
    private static final Path SCENARIOS = SharedCaptures.ROOT.resolve("testbed/src/test/resources/lab");

    /** Runs {@code bash SCENARIO FOLDER} in the project's root, and requires it to succeed. */
    public static Lab run(String scenario, Path folder, int radios, Duration limit)
            throws IOException, InterruptedException {
        try (var site = new LoopbackSite()) {
            // The guest cannot build, and a launcher builds every module.
            site.start("testbed", "--version").awaitSuccess();
            List<?> machine =
                    List.of("--radios", radios, "--memory", 1536, "--timeout", limit.toSeconds(), "--rw", folder);
            List<?> command = List.of("env", "-C", SharedCaptures.ROOT, "bash", SCENARIOS.resolve(scenario), folder);
            ChildProcess vm = site.start("wifi-vm", machine, "--", command);
            // The limit leaves out the first run's download of a kernel.
            int exitCode = vm.awaitExit(limit.plusMinutes(10));
            assertThat(exitCode)
                    .as("%s said: %s %s", scenario, vm.output(), vm.log())
                    .isZero();
        }
        return new Lab(folder);
    }

    /** A file that the scenario left. */
    public String text(String name) throws IOException {
        return new String(Files.readAllBytes(folder.resolve(name)), StandardCharsets.UTF_8);
    }
}

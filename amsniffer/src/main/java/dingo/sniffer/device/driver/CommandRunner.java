package dingo.sniffer.device.driver;

import dingo.sniffer.health.RadioException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs programs on the machine that holds the radio, in the C locale and with the sbin folders on the path. */
@FunctionalInterface
public interface CommandRunner {
    /** The exit code for a program that is not installed, as in a shell. */
    int NOT_FOUND = 127;

    /** The output is standard output and standard error together. */
    record Result(int exitCode, String output) {
        public boolean ok() {
            return exitCode == 0;
        }
    }

    /** Each word reaches the program as it stands. It throws only if the program hangs or the machine is lost. */
    Result run(List<String> command) throws RadioException, InterruptedException;

    /** The text of a small file without the white space around it, or null if it cannot be read. */
    default @Nullable String read(String path) throws RadioException, InterruptedException {
        Result result = run(List.of("cat", path));
        return result.ok() ? result.output().strip() : null;
    }

    /** The names in a folder, or none if it cannot be read. */
    default List<String> list(String folder) throws RadioException, InterruptedException {
        Result result = run(List.of("ls", "-1", folder + "/"));
        return result.ok() ? result.output().lines().map(String::strip).toList() : List.of();
    }
}

package dingo.testbed.drill.shell;

import dingo.proto.run.Failure;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Pattern;

/** One run of a daemon. Its log comes through a pipe, which a limit on the size of its files leaves alone. */
final class Daemon {
    private final Process process;
    private final Queue<String> log = new ConcurrentLinkedQueue<>();

    Daemon(List<String> command) throws IOException {
        var builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().remove("DINGO_LOG");
        process = builder.start();
        var reader = new Thread(this::readLog, "log");
        reader.setDaemon(true);
        reader.start();
    }

    /** The first group of the last match in the log, or empty. */
    String logged(String regex) {
        return Pattern.compile(regex)
                .matcher(String.join("\n", log) + "\n")
                .results()
                .map(match -> match.group(1))
                .reduce("", (earlier, last) -> last);
    }

    boolean isAlive() {
        return process.isAlive();
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    void signal(String name) throws IOException, InterruptedException {
        run("sh", "-c", "kill -" + name + " " + process.pid());
    }

    /** Fails every write to a file from now on, or lets them through again. */
    void setDiskFull(boolean full) throws IOException, InterruptedException {
        run("prlimit", "--pid", Long.toString(process.pid()), full ? "--fsize=0:" : "--fsize=unlimited:");
    }

    private static void run(String... command) throws IOException, InterruptedException {
        Process tool = new ProcessBuilder(command).redirectErrorStream(true).start();
        String said = new String(tool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (tool.waitFor() != 0) throw new Failure(String.join(" ", command) + " failed: " + said.strip());
    }

    private void readLog() {
        try (BufferedReader lines = process.inputReader()) {
            for (String line; (line = lines.readLine()) != null; ) {
                log.add(line);
            }
        } catch (IOException e) {
            log.add("The log ends: " + Failure.reason(e));
        }
    }
}

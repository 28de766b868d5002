package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testbed.shell.Await;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process started through a launcher in scripts/, with its output in files so that it never blocks. */
public final class Launched {
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final long POLL_MS = 20;

    private final Process process;
    private final Path out;
    private final Path err;

    Launched(List<String> command, Path out, Path err) throws IOException {
        this.out = out;
        this.err = err;
        var builder = new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        // The JVM announces the first two on standard error, and the third changes what is logged.
        builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "DINGO_LOG"));
        process = builder.start();
    }

    /** Its standard input. */
    OutputStream input() {
        return process.getOutputStream();
    }

    public List<String> output() throws IOException {
        return Files.readAllLines(out);
    }

    public List<String> log() throws IOException {
        return Files.readAllLines(err);
    }

    public Matcher awaitLog(String regex) throws IOException, InterruptedException {
        return await(err, regex);
    }

    public Matcher awaitOutput(String regex) throws IOException, InterruptedException {
        return await(out, regex);
    }

    /** The HOST:PORT of a daemon, once it listens. */
    public String address() throws IOException, InterruptedException {
        return awaitLog("Listening on (\\S+)\\s").group(1);
    }

    /** Requires an exit with 0, and returns the output. */
    public List<String> awaitSuccess() throws IOException, InterruptedException {
        int exit = awaitExit();
        assertThat(exit).as("%s %s", log(), exit == 0 ? "" : output()).isZero();
        return output();
    }

    public int awaitExit() throws IOException, InterruptedException {
        return awaitExit(PATIENCE);
    }

    int awaitExit(Duration patience) throws IOException, InterruptedException {
        if (!process.waitFor(patience.toSeconds(), TimeUnit.SECONDS)) throw new AssertionError("no exit: " + log());
        return process.exitValue();
    }

    /** Sends SIGTERM and returns the exit code. A launcher becomes its JVM, so the signal reaches the program. */
    public int terminate() throws IOException, InterruptedException {
        process.destroy();
        return awaitExit();
    }

    /** Sends SIGKILL. */
    public void kill() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Returns whether the condition came to hold before the program ended or patience ran out. */
    boolean runsUntil(Await.Condition condition) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            boolean ended = process.waitFor(POLL_MS, TimeUnit.MILLISECONDS);
            if (condition.holds()) return true;
            if (ended || System.nanoTime() > deadline) return false;
        }
    }

    private Matcher await(Path file, String regex) throws IOException, InterruptedException {
        Matcher found = Pattern.compile(regex).matcher("");
        if (runsUntil(() -> found.reset(new String(Files.readAllBytes(file), StandardCharsets.UTF_8))
                .find())) {
            return found;
        }
        throw new AssertionError("no '" + regex + "'; log: " + log());
    }
}

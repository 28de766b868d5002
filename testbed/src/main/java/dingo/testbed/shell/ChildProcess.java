package dingo.testbed.shell;

import dingo.error.Failure;
import dingo.runtime.core.Micros;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.SystemTime;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One run of a program. Closing it kills it, and so does the end of this JVM. Its log, both standard streams, comes
 * through a pipe, which a limit on the size of its files leaves alone.
 */
public final class ChildProcess implements Closeable {
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final long POLL_MS = 10;
    private static final int MAX_LOG_LINES = 100_000;
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

    private final String name;
    private final long startUs = SystemTime.nowUs();
    private final Process process;
    private final Deque<String> newestLinesFirst = new ArrayDeque<>();
    private final Thread logReader = new Thread(this::readLog, "log");
    private final InputStream log;
    private long peakMb;

    private ChildProcess(ProcessBuilder builder) throws IOException {
        name = String.valueOf(Path.of(builder.command().get(0)).getFileName());
        builder.environment().remove("DINGO_LOG");
        process = builder.start();
        log = builder.redirectErrorStream() ? process.getInputStream() : process.getErrorStream();
        logReader.setDaemon(true);
        logReader.start();
    }

    public static ChildProcess start(List<String> command) throws IOException {
        return start(command, "");
    }

    /** Only a launcher heeds {@code javaOptions}, and the user's own {@code DINGO_JAVA_OPTS} override them. */
    public static ChildProcess start(List<String> command, String javaOptions) throws IOException {
        var builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().merge("DINGO_JAVA_OPTS", javaOptions, (given, own) -> own + " " + given);
        return ExitCleanup.track(() -> new ChildProcess(builder));
    }

    /** Runs a program that must succeed, and returns its standard output. */
    public static String outputOf(List<String> command) throws IOException, InterruptedException {
        try (var folder = TempFolder.create("dingo-output")) {
            Path out = folder.path().resolve("out");
            try (ChildProcess child = ExitCleanup.track(
                    () -> new ChildProcess(new ProcessBuilder(command).redirectOutput(out.toFile())))) {
                child.awaitSuccess();
            }
            return Files.readString(out);
        }
    }

    /** The match in the last line of the log that has one. */
    public Optional<MatchResult> logged(String regex) {
        Matcher matcher = Pattern.compile(regex).matcher("");
        synchronized (newestLinesFirst) {
            for (String line : newestLinesFirst) {
                if (matcher.reset(line).find()) return Optional.of(matcher);
            }
        }
        return Optional.empty();
    }

    /** As {@link #logged}, once there is a match. Fails if the program ends without one. */
    public MatchResult awaitLog(String regex) throws InterruptedException {
        awaitUntil(() -> logged(regex).isPresent());
        return logged(regex).orElseThrow(() -> failure("ended too early"));
    }

    /** Where a daemon listens, once it does. */
    public InetSocketAddress address() throws InterruptedException {
        return Addresses.parse(awaitLog("Listening on (\\S+)").group(1));
    }

    /** One of the counts that a daemon logs as it stops, which leave out those that are 0. */
    public long finalCount(String counter) throws InterruptedException {
        Matcher found = Pattern.compile("\\b" + counter + "=(\\d+)")
                .matcher(awaitLog("Stopped: (.*)").group(1));
        return found.find() ? Long.parseLong(found.group(1)) : 0;
    }

    /** Also returns when the program has ended and its log is whole. */
    public void awaitUntil(BooleanSupplier condition) throws InterruptedException {
        long deadlineUs = SystemTime.nowUs() + Micros.of(PATIENCE);
        while (!condition.getAsBoolean()) {
            if (SystemTime.nowUs() > deadlineUs) throw failure("took too long");
            if (process.waitFor(POLL_MS, TimeUnit.MILLISECONDS)) {
                logReader.join(PATIENCE.toMillis());
                return;
            }
            notePeak();
        }
    }

    /** Returns the seconds from start to exit. */
    public double awaitSuccess() throws InterruptedException {
        awaitUntil(() -> false);
        double seconds = (SystemTime.nowUs() - startUs) / 1e6;
        if (process.exitValue() != 0) throw failure("exited with " + process.exitValue());
        return seconds;
    }

    /** Sends SIGTERM, and waits for an exit with 0. */
    public void terminate() throws InterruptedException {
        notePeak();
        // Process.destroy would close the pipe before the last lines.
        process.toHandle().destroy();
        awaitSuccess();
    }

    /** Sends SIGKILL, and waits for the exit. */
    public void kill() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    /** Sends a signal by its name, such as {@code STOP}. */
    public void signal(String signal) throws IOException, InterruptedException {
        outputOf(List.of("sh", "-c", "kill -" + signal + " " + pid()));
    }

    public long pid() {
        return process.pid();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    public Duration cpuTime() {
        return process.info().totalCpuDuration().orElse(Duration.ZERO);
    }

    /** The kernel's high-water mark of resident memory, as last seen; 0 where there is no /proc. */
    public long peakMb() {
        notePeak();
        return peakMb;
    }

    @Override
    public void close() {
        kill();
        ExitCleanup.forget(this);
    }

    private void readLog() {
        try (var lines = new BufferedReader(new InputStreamReader(log, StandardCharsets.UTF_8))) {
            for (String line; (line = lines.readLine()) != null; ) remember(line);
        } catch (IOException e) {
            remember("The log ends: " + Failure.reason(e));
        }
    }

    private void remember(String line) {
        synchronized (newestLinesFirst) {
            if (newestLinesFirst.size() == MAX_LOG_LINES) newestLinesFirst.removeLast();
            newestLinesFirst.addFirst(line);
        }
    }

    private void notePeak() {
        Matcher peak = PEAK.matcher(Hardware.readOrEmpty("/proc/" + pid() + "/status"));
        if (peak.find()) peakMb = Math.max(peakMb, Long.parseLong(peak.group(1)) / 1024);
    }

    private Failure failure(String what) {
        return new Failure(
                name + " " + what + ": " + logged(".+").map(MatchResult::group).orElse(""));
    }
}

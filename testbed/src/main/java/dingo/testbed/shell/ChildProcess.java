package dingo.testbed.shell;

import dingo.error.Failure;
import dingo.runtime.core.Micros;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.SystemTime;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One run of a program, which a {@link LoopbackSite} starts and ends. Its standard output goes to a file, so that it
 * never blocks. Its log, the standard error, comes through a pipe, which a limit on the size of its files leaves alone.
 */
public final class ChildProcess implements Closeable {
    private static final Duration LONGEST_RUN = Duration.ofMinutes(10);
    private static final long POLL_MS = 20;
    private static final int MAX_LOG_LINES = 100_000;
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");
    private static final Pattern JVM_NOTICE = Pattern.compile("(NOTE: )?Picked up (JAVA_TOOL|JDK_JAVA)_OPTIONS");

    private final String name;
    private final long startUs = SystemTime.nowUs();
    private final Process process;
    private final Deque<String> newestLinesFirst = new ArrayDeque<>();
    private final Thread logReader = new Thread(this::readLog, "log");
    private final Path output;
    private long peakMb;

    private ChildProcess(List<String> command, String javaOptions, Path output) throws IOException {
        this.output = output;
        name = String.valueOf(Path.of(command.get(0)).getFileName());
        var builder = new ProcessBuilder(command).redirectOutput(output.toFile());
        builder.environment().remove("DINGO_LOG");
        builder.environment().merge("DINGO_JAVA_OPTS", javaOptions, (users, own) -> own + " " + users);
        process = builder.start();
        logReader.setDaemon(true);
        logReader.start();
    }

    static ChildProcess start(List<String> command, String javaOptions, Path output) throws IOException {
        return ExitCleanup.track(() -> new ChildProcess(command, javaOptions, output));
    }

    /** Its standard input, which stays open until the caller closes it. */
    public OutputStream input() {
        return process.getOutputStream();
    }

    /** The lines of its standard output so far. */
    public List<String> output() throws IOException {
        return outputText().lines().toList();
    }

    /** The lines of its log so far, oldest first. */
    public List<String> log() {
        var lines = new ArrayList<String>();
        synchronized (newestLinesFirst) {
            newestLinesFirst.descendingIterator().forEachRemaining(lines::add);
        }
        return lines;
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
    public MatchResult awaitLog(String regex) throws IOException, InterruptedException {
        if (!runsUntil(() -> logged(regex).isPresent())) throw failure("did not log '" + regex + "'");
        return logged(regex).orElseThrow();
    }

    /** The first match in its standard output, which may span lines, once there is one. */
    public MatchResult awaitOutput(String regex) throws IOException, InterruptedException {
        Matcher matcher = Pattern.compile(regex).matcher("");
        if (!runsUntil(() -> matcher.reset(outputText()).find())) throw failure("did not print '" + regex + "'");
        return matcher;
    }

    /** Where a daemon listens, once it does. */
    public InetSocketAddress address() throws IOException, InterruptedException {
        return Addresses.parse(awaitLog("Listening on (\\S+)").group(1));
    }

    /** The URL of a daemon's HTTP server, with no path, once it listens. */
    public String url() throws IOException, InterruptedException {
        return awaitLog("http://[0-9.]+:\\d+").group();
    }

    /** One of the counts that a daemon logs as it stops, which leave out those that are 0. */
    public long finalCount(String counter) throws IOException, InterruptedException {
        Matcher found = Pattern.compile("\\b" + counter + "=(\\d+)")
                .matcher(awaitLog("Stopped: (.*)").group(1));
        return found.find() ? Long.parseLong(found.group(1)) : 0;
    }

    /** Returns whether the condition came to hold before the program ended or patience ran out. */
    public boolean runsUntil(Await.Condition condition) throws IOException, InterruptedException {
        return runsUntil(condition, Await.PATIENCE);
    }

    boolean runsUntil(Await.Condition condition, Duration patience) throws IOException, InterruptedException {
        long deadlineUs = SystemTime.nowUs() + Micros.of(patience);
        while (!condition.holds()) {
            if (SystemTime.nowUs() > deadlineUs) return false;
            if (process.waitFor(POLL_MS, TimeUnit.MILLISECONDS)) {
                logReader.join(Await.PATIENCE.toMillis());
                return condition.holds();
            }
            notePeak();
        }
        return true;
    }

    /** Returns the exit code, once the log is whole. */
    public int awaitExit() throws IOException, InterruptedException {
        return awaitExit(LONGEST_RUN);
    }

    public int awaitExit(Duration patience) throws IOException, InterruptedException {
        runsUntil(() -> false, patience);
        if (isAlive()) throw failure("took too long");
        return process.exitValue();
    }

    /** Requires an exit with 0, and returns the output. */
    public List<String> awaitSuccess() throws IOException, InterruptedException {
        if (awaitExit() != 0) throw failure("exited with " + process.exitValue());
        return output();
    }

    /** Requires an exit with 0, and returns the seconds from the start until then. */
    public double timeSuccess() throws IOException, InterruptedException {
        awaitSuccess();
        return (SystemTime.nowUs() - startUs) / 1e6;
    }

    /** Sends SIGTERM, and requires an exit with 0. A launcher becomes its JVM, so the signal reaches the program. */
    public void terminate() throws IOException, InterruptedException {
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
        Process kill = new ProcessBuilder("sh", "-c", "kill -" + signal + " " + pid()).start();
        if (kill.waitFor() != 0) throw failure("could not be sent SIG" + signal);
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

    /** Also kills what the program has started, which it has no chance to end. */
    @Override
    public void close() {
        List<ProcessHandle> descendants = isAlive() ? process.descendants().toList() : List.of();
        kill();
        descendants.forEach(ProcessHandle::destroyForcibly);
        ExitCleanup.forget(this);
    }

    private String outputText() throws IOException {
        return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
    }

    private void readLog() {
        try (var lines = new BufferedReader(new InputStreamReader(process.getErrorStream(), StandardCharsets.UTF_8))) {
            for (String line; (line = lines.readLine()) != null; ) {
                if (!JVM_NOTICE.matcher(line).lookingAt()) remember(line);
            }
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

    Failure failure(String what) {
        return new Failure(
                name + " " + what + ": " + logged(".+").map(MatchResult::group).orElse(""));
    }
}

package dingo.sniffer.device.remote;

import dingo.error.Failure;
import dingo.runtime.core.Micros;
import dingo.runtime.shell.SystemTime;
import dingo.runtime.text.Text;
import dingo.sniffer.device.DaemonThreads;
import dingo.sniffer.device.driver.CommandRunner;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One ssh process, with agent.sh at its far end. One thread at a time runs commands; any may send or close.
 *
 * <p>The agent's reports share standard error with all other text, and are told from it by a random marker.
 */
final class SshSession implements CommandRunner {
    private static final Duration LOGIN = Duration.ofSeconds(60);
    private static final Duration COMMAND = Duration.ofSeconds(15);
    private static final long BEAT_MS = 500;
    private static final long CLOSE_MS = 700;
    private static final int MAX_LINE_BYTES = 4096;

    /**
     * Reads the agent's text as one quoted line, and runs it. The text cannot be part of the command, since older
     * versions of dropbear refuse one of over 1,024 bytes.
     */
    private static final String LOADER =
            "nl='\n'; IFS= read -r text; eval \"text=$text\"; set -- \"$text\" \"$@\"; eval \"$1\"";

    private record Call(long id, CompletableFuture<Result> result) {}

    private final SshTarget ssh;
    private final Process process;
    private final Duration lease;
    private final Pattern report;
    private final Consumer<String> listener;
    private final StderrTail stderr = new StderrTail();
    private final CompletableFuture<Boolean> ready = new CompletableFuture<>();
    /** Fails with the first reason why the session is of no more use. */
    private final CompletableFuture<Boolean> end = new CompletableFuture<>();

    private volatile Call call = new Call(0, new CompletableFuture<>());
    private volatile CompletableFuture<?> awaited = ready;
    private volatile long heardUs;
    private volatile BooleanSupplier wantsStatistics = () -> false;
    private volatile Function<StderrTail, RadioException> captureEnded =
            said -> new RadioException(RadioFault.FAILED, "tcpdump ended; see dmesg on the monitor");

    private SshSession(SshTarget ssh, Process process, Duration lease, String marker, Consumer<String> listener) {
        this.ssh = ssh;
        this.process = process;
        this.lease = lease;
        this.listener = listener;
        report = Pattern.compile(marker + " (ready|alive|ended|done (\\d{1,18}) (\\d{1,3}))\n");
    }

    /**
     * @param lease the silence after which the agent cleans up and ends
     * @param listener takes each line that is not the agent's own
     */
    static SshSession open(SshTarget ssh, Duration lease, Consumer<String> listener)
            throws RadioException, InterruptedException {
        String marker = UUID.randomUUID().toString();
        String agent = "exec sh -c " + SshTarget.quote(LOADER) + " dingo-agent " + marker + " " + lease.toSeconds();
        SshSession session;
        try {
            session = new SshSession(ssh, new ProcessBuilder(ssh.command(agent)).start(), lease, marker, listener);
        } catch (IOException e) {
            throw new RadioException(RadioFault.MISSING_SOFTWARE, "cannot run ssh; on Debian, install openssh-client");
        }
        session.send(SshTarget.quote(List.of(agentText())));
        DaemonThreads.start("ssh-reports", session::readReports);
        try {
            session.await(session.ready, LOGIN, () -> ssh.refusal(session.stderr));
        } catch (RadioException | InterruptedException e) {
            session.process.destroy();
            throw e;
        }
        DaemonThreads.start("ssh-beats", session::keepAlive);
        return session;
    }

    @Override
    public Result run(List<String> command) throws RadioException, InterruptedException {
        var next = new Call(call.id() + 1, new CompletableFuture<>());
        call = next;
        send("run " + next.id() + " " + SshTarget.quote(command));
        return await(
                next.result(),
                COMMAND,
                () -> new RadioException(
                        RadioFault.TUNE_HANGS,
                        "'" + Text.printable(String.join(" ", command)) + "' hangs; see dmesg on the monitor"));
    }

    /** Has the agent run these commands when the session ends, however it ends. */
    void leaveWith(List<List<String>> commands) {
        String script = commands.stream().map(SshTarget::quote).collect(Collectors.joining("; "));
        send("undo=" + SshTarget.quote(script));
    }

    /**
     * Starts tcpdump in place of any earlier ones. Its end is the session's, for the reason that {@code why} gives. A
     * second is started if it has arguments; it shares the output, and may end unnoticed.
     */
    synchronized void capture(
            List<String> arguments,
            List<String> secondArguments,
            BooleanSupplier statistics,
            Function<StderrTail, RadioException> why) {
        wantsStatistics = statistics;
        captureEnded = why;
        send("capture " + SshTarget.quote(arguments));
        if (!secondArguments.isEmpty()) send("capture_bodies " + SshTarget.quote(secondArguments));
    }

    /** What tcpdump writes, after whatever the login printed. */
    InputStream output() {
        return process.getInputStream();
    }

    /** Waits for an answer or the session's end. The session ends if neither comes in time. */
    <T> T await(CompletableFuture<T> answer, Duration limit, Supplier<RadioException> late)
            throws RadioException, InterruptedException {
        awaited = answer;
        if (end.isDone()) throw ending();
        try {
            return answer.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            fail(late.get());
            throw ending();
        } catch (ExecutionException e) {
            throw ending();
        }
    }

    /** Why the session ended, once its output has. */
    RadioException ending() throws InterruptedException {
        try {
            end.get(COMMAND.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RadioException error) return error;
        } catch (TimeoutException e) {
            return ssh.lost("its output ended");
        }
        return ssh.lost("it was closed");
    }

    /** Waits only briefly: an agent that needs longer goes on cleaning up by itself. */
    void close() {
        fail(ssh.lost("it was closed"));
        DaemonThreads.start("ssh-drain", this::drain);
        try {
            process.waitFor(CLOSE_MS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            process.toHandle().destroyForcibly();
        }
    }

    private void fail(RadioException why) {
        if (!end.completeExceptionally(why)) return;
        awaited.completeExceptionally(why);
        call.result().completeExceptionally(why);
        send("finish");
    }

    private synchronized void send(String line) {
        try {
            process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
        } catch (IOException e) {
            // ssh has ended, and the reader of its standard error is about to learn why.
            process.toHandle().destroy();
        }
    }

    /** It outwaits the agent's lease, so that a new session does not meet the old one's cleaning up. */
    private void keepAlive() {
        long limitUs = Micros.of(lease) * 4 / 3;
        while (!end.isDone()) {
            beat();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(BEAT_MS));
            if (SystemTime.nowUs() - heardUs > limitUs) {
                fail(ssh.lost("no answer for " + limitUs / Micros.SECOND + " s"));
                process.toHandle().destroyForcibly();
            }
        }
    }

    private synchronized void beat() {
        send(wantsStatistics.getAsBoolean() ? "beat statistics" : "beat");
    }

    private void readReports() {
        var line = new ByteArrayOutputStream();
        try (InputStream in = process.getErrorStream()) {
            for (int next = in.read(); next >= 0; next = in.read()) {
                line.write(next);
                if (next != '\n' && line.size() < MAX_LINE_BYTES) continue;
                take(line.toString(StandardCharsets.UTF_8));
                line.reset();
            }
        } catch (IOException e) {
            stderr.add(Failure.reason(e));
        }
        String said = stderr.lastLine();
        fail(ready.isDone() ? ssh.lost(said.isEmpty() ? "the session ended" : said) : ssh.refusal(stderr));
    }

    /** A report may follow text that has no line end of its own. */
    private void take(String line) {
        Matcher found = report.matcher(line);
        boolean isReport = found.find();
        String text = isReport ? line.substring(0, found.start()) : line;
        stderr.add(text);
        listener.accept(text);
        if (!isReport) return;
        heardUs = SystemTime.nowUs();
        switch (found.group(1)) {
            case "alive" -> {}
            case "ready" -> {
                stderr.clear();
                ready.complete(true);
            }
            case "ended" -> fail(captureEnded.apply(stderr));
            default -> answer(Long.parseLong(found.group(2)), Integer.parseInt(found.group(3)));
        }
    }

    private void answer(long id, int exitCode) {
        Call current = call;
        String said = stderr.text();
        // tcpdump's last words may have come meanwhile, and are needed when its end is reported.
        stderr.clear();
        said.lines()
                .filter(line -> line.startsWith("tcpdump: "))
                .reduce((earlier, later) -> later)
                .ifPresent(line -> stderr.add(line + "\n"));
        if (current.id() == id) current.result().complete(new Result(exitCode, said));
    }

    /** ssh ends only when its output has been taken. */
    private void drain() {
        try (InputStream in = output()) {
            in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            process.toHandle().destroy();
        }
    }

    private static String agentText() {
        try (InputStream in = Objects.requireNonNull(SshSession.class.getResourceAsStream("agent.sh"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("(?m)^\\s*(#.*\\n)*\\s*", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package dingo.sniffer.device.local;

import dingo.error.Failure;
import dingo.sniffer.device.DaemonThreads;
import dingo.sniffer.device.driver.CommandRunner;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs programs on this machine, with no shell. */
final class LocalCommandRunner implements CommandRunner {
    static final int MAX_OUTPUT_BYTES = 256 << 10;

    private static final int MAX_STUCK = 4;
    /** A program may leave a child behind that keeps its output open. */
    private static final long OUTPUT_WAIT_MS = 1000;

    private final Duration timeout;
    /** A process stuck in a driver outlives a kill, and more would only pile up behind it. */
    private final List<Process> killed = new ArrayList<>();

    LocalCommandRunner(Duration timeout) {
        this.timeout = timeout;
    }

    @Override
    public Result run(List<String> command) throws RadioException, InterruptedException {
        if (stuck() >= MAX_STUCK) throw hangs("earlier commands are stuck in the driver");
        var words = new ArrayList<>(command);
        words.set(0, find(command.get(0)));
        var builder = new ProcessBuilder(words).redirectErrorStream(true).redirectInput(new File("/dev/null"));
        builder.environment().put("LC_ALL", "C");
        Process process;
        try {
            process = builder.start();
        } catch (IOException e) {
            return new Result(NOT_FOUND, Failure.reason(e));
        }
        var output = new ByteArrayOutputStream();
        Thread reader = DaemonThreads.start("command-output", () -> collect(process, output));
        try {
            if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
                throw hangs("'" + String.join(" ", command) + "' did not finish in " + timeout.toSeconds() + " s");
            }
            reader.join(OUTPUT_WAIT_MS);
            return new Result(process.exitValue(), output.toString(StandardCharsets.UTF_8));
        } finally {
            if (process.isAlive()) kill(process);
        }
    }

    @Override
    public @Nullable String read(String path) {
        try (InputStream in = Files.newInputStream(Path.of(path))) {
            return new String(in.readNBytes(MAX_OUTPUT_BYTES), StandardCharsets.UTF_8).strip();
        } catch (IOException | InvalidPathException e) {
            return null;
        }
    }

    @Override
    public List<String> list(String folder) {
        String[] names = new File(folder).list();
        return names == null ? List.of() : List.of(names);
    }

    /** The tools live in sbin, which an ordinary user's path leaves out. */
    private static String find(String program) {
        if (program.contains("/")) return program;
        String path = Objects.requireNonNullElse(System.getenv("PATH"), "") + ":/usr/sbin:/sbin";
        return Arrays.stream(path.split(File.pathSeparator, 0))
                .map(folder -> new File(folder, program))
                .filter(file -> file.isAbsolute() && file.isFile() && file.canExecute())
                .map(File::getPath)
                .findFirst()
                .orElse(program);
    }

    private static void collect(Process process, ByteArrayOutputStream output) {
        var chunk = new byte[4096];
        try (InputStream in = process.getInputStream()) {
            for (int length = in.read(chunk); length >= 0; length = in.read(chunk)) {
                output.write(chunk, 0, Math.min(length, Math.max(0, MAX_OUTPUT_BYTES - output.size())));
            }
        } catch (IOException e) {
            output.writeBytes(Failure.reason(e).getBytes(StandardCharsets.UTF_8));
        }
    }

    private synchronized void kill(Process process) {
        List<ProcessHandle> children = process.descendants().toList();
        process.toHandle().destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        killed.add(process);
    }

    private synchronized int stuck() {
        killed.removeIf(process -> !process.isAlive());
        return killed.size();
    }

    private static RadioException hangs(String cause) {
        return new RadioException(RadioFault.TUNE_HANGS, cause + "; replug the radio or reload its driver");
    }
}

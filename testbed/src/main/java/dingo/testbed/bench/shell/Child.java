package dingo.testbed.bench.shell;

import dingo.proto.run.Failure;
import dingo.proto.run.Micros;
import dingo.proto.shell.SystemTime;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A program that a benchmark runs. Closing it kills it, and so does the end of this JVM. */
public final class Child implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final long POLL_MS = 10;
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

    private final String name;
    private final Path out;
    private final Path err;
    private final long startUs = SystemTime.nowUs();
    private final Process process;
    private final Thread killer;
    private long peakMb;

    Child(Path folder, List<String> command, String javaOptions) throws IOException {
        name = String.valueOf(Path.of(command.get(0)).getFileName());
        out = Files.createTempFile(folder, name, ".out");
        err = Files.createTempFile(folder, name, ".err");
        var builder = new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().merge("DINGO_JAVA_OPTS", javaOptions, (given, own) -> own + " " + given);
        builder.environment().remove("DINGO_LOG");
        process = builder.start();
        killer = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(killer);
    }

    /** The command line for a launcher of the checkout that this class was built in. */
    public static List<String> script(String script, List<?> arguments) {
        String jar =
                Child.class.getProtectionDomain().getCodeSource().getLocation().toString();
        Path launcher =
                Path.of(URI.create(jar)).resolve("../../../scripts/" + script).normalize();
        if (!Files.isExecutable(launcher)) throw new Failure("the benchmarks need a checkout; there is no " + launcher);
        return Stream.concat(Stream.of(launcher), arguments.stream())
                .map(Object::toString)
                .toList();
    }

    /** The command line for one of the testbed's own classes, with a module's JVM options. */
    public static List<String> java(String module, Class<?> main, List<?> arguments) {
        Path options = Path.of(script(module, List.of()).get(0))
                .resolve("../../" + module + "/src/main/jvm.options")
                .normalize();
        Stream<?> start = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "@" + options,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName());
        return Stream.concat(start, arguments.stream()).map(Object::toString).toList();
    }

    public static boolean isInstalled(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
    }

    static String outputOf(Path folder, List<String> command) throws IOException, InterruptedException {
        try (var child = new Child(folder, command, "")) {
            child.awaitSuccess();
            return Files.readString(child.out);
        }
    }

    /** Returns the seconds from start to exit. */
    double awaitSuccess() throws IOException, InterruptedException {
        while (isRunningAfterPause()) notePeak();
        double seconds = (SystemTime.nowUs() - startUs) / 1e6;
        if (process.exitValue() != 0) throw failure("exited with " + process.exitValue());
        return seconds;
    }

    /** Also returns when the program ends. */
    void awaitUntil(BooleanSupplier condition) throws IOException, InterruptedException {
        while (!condition.getAsBoolean() && isRunningAfterPause()) notePeak();
    }

    Matcher awaitLog(String regex) throws IOException, InterruptedException {
        while (true) {
            boolean running = isRunningAfterPause();
            Matcher found = Pattern.compile(regex).matcher(Files.readString(err));
            if (found.find()) return found;
            if (!running) throw failure("ended too early");
        }
    }

    void terminate() throws IOException, InterruptedException {
        notePeak();
        process.destroy();
        awaitSuccess();
    }

    boolean isAlive() {
        return process.isAlive();
    }

    Duration cpuTime() {
        return process.info().totalCpuDuration().orElse(Duration.ZERO);
    }

    /** The kernel's high-water mark of resident memory, as last seen; 0 where there is no /proc. */
    long peakMb() {
        return peakMb;
    }

    @Override
    public void close() {
        process.destroyForcibly();
        Runtime.getRuntime().removeShutdownHook(killer);
    }

    private boolean isRunningAfterPause() throws IOException, InterruptedException {
        if (SystemTime.nowUs() - startUs > Micros.of(PATIENCE)) throw failure("took too long");
        return !process.waitFor(POLL_MS, TimeUnit.MILLISECONDS);
    }

    private void notePeak() {
        Matcher peak = PEAK.matcher(Hardware.readOrEmpty("/proc/" + process.pid() + "/status"));
        if (peak.find()) peakMb = Math.max(peakMb, Long.parseLong(peak.group(1)) / 1024);
    }

    private Failure failure(String what) throws IOException {
        return new Failure(
                name + " " + what + ": " + Files.readString(err).lines().reduce("", (earlier, last) -> last));
    }
}

package dingo.sniffer.shell;

import dingo.proto.cli.Text;
import dingo.proto.run.Failure;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Tunes by running {@code iw}, with no shell, on a thread of its own. */
final class IwTuner {
    /** Shorter than the core's patience, so that requests never queue up. */
    private static final int TIMEOUT_SECONDS = 3;

    private static final int MAX_OUTPUT_BYTES = 1024;

    private final String iw;
    private final String device;
    private @Nullable Process killed;

    IwTuner(String iw, String device) {
        this.iw = iw;
        this.device = device;
    }

    /** It lives in sbin, which an ordinary user's path leaves out. */
    static String findIw() {
        String path = Objects.requireNonNullElse(System.getenv("PATH"), "") + ":/usr/sbin:/sbin";
        return Arrays.stream(path.split(File.pathSeparator, 0))
                .map(folder -> Path.of(folder, "iw"))
                .filter(file -> file.isAbsolute() && Files.isExecutable(file))
                .map(Path::toString)
                .findFirst()
                .orElse("iw");
    }

    @Nullable
    String run(int mhz) {
        // A process stuck in a driver outlives a kill, and more would only pile up behind it.
        if (killed != null && killed.isAlive()) return "an earlier iw is stuck in the driver; replug the radio";
        try {
            Process process = new ProcessBuilder(iw, "dev", device, "set", "freq", Integer.toString(mhz))
                    .redirectErrorStream(true)
                    .start();
            if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
                killed = process.destroyForcibly();
                return "iw did not finish in " + TIMEOUT_SECONDS + " s";
            }
            try (InputStream output = process.getInputStream()) {
                if (process.exitValue() == 0) return null;
                byte[] said = output.readNBytes(Math.min(output.available(), MAX_OUTPUT_BYTES));
                return explain(new String(said, StandardCharsets.UTF_8), process.exitValue());
            }
        } catch (IOException e) {
            return Failure.reason(e) + "; is iw installed?";
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return "interrupted";
        }
    }

    private static String explain(String output, int exitCode) {
        String said = Text.printable(output).strip();
        if (said.isEmpty()) return "iw exited with " + exitCode;
        if (said.contains("(-1)")) return "iw: " + said + "; tuning needs root or CAP_NET_ADMIN";
        if (said.contains("(-16)")) return "iw: " + said + "; take down the radio's other interfaces";
        if (said.contains("(-22)")) return "iw: " + said + "; if the radio lacks it, leave it out of --channels";
        return "iw: " + said;
    }
}

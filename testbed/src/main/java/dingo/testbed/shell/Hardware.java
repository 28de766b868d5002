package dingo.testbed.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says what the benchmarks ran on. */
public final class Hardware {
    private Hardware() {}

    public static String describe() {
        Matcher model = Pattern.compile("model name\\s*: (.*)").matcher(readOrEmpty("/proc/cpuinfo"));
        Matcher memory = Pattern.compile("MemTotal:\\s*(\\d+)").matcher(readOrEmpty("/proc/meminfo"));
        return Runtime.getRuntime().availableProcessors() + " cores of "
                + (model.find() ? model.group(1) : System.getProperty("os.arch"))
                + (memory.find() ? ", " + Math.round(Long.parseLong(memory.group(1)) / 0x1p20) + " GB" : "")
                + ", " + System.getProperty("os.name") + ", Java " + System.getProperty("java.version");
    }

    static String readOrEmpty(String file) {
        try {
            return Files.readString(Path.of(file));
        } catch (IOException e) {
            return "";
        }
    }
}

package dingo.testbed.shell;

import dingo.error.Failure;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Command lines for a {@link ChildProcess}. */
public final class CommandLines {
    private CommandLines() {}

    /** A launcher of the checkout that this class was built in. */
    public static List<String> script(String script, List<?> arguments) {
        return join(Stream.of(inCheckout("scripts/" + script)), arguments);
    }

    /** A class on the testbed's class path, with a module's JVM options. */
    public static List<String> java(String module, Class<?> main, List<?> arguments) {
        return join(
                Stream.of(
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "@" + inCheckout(module + "/src/main/jvm.options"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        main.getName()),
                arguments);
    }

    public static boolean isInstalled(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
    }

    private static Path inCheckout(String file) {
        String jar = CommandLines.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString();
        Path path = Path.of(URI.create(jar)).resolve("../../../" + file).normalize();
        if (!Files.exists(path)) throw new Failure("drills and benchmarks need a checkout; there is no " + path);
        return path;
    }

    private static List<String> join(Stream<?> start, List<?> arguments) {
        return Stream.concat(start, arguments.stream()).map(Object::toString).toList();
    }
}

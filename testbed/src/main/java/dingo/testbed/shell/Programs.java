package dingo.testbed.shell;

import dingo.error.Failure;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Finds programs: in the checkout that this class was built in, in the JDK, and on the PATH. */
public final class Programs {
    private Programs() {}

    public static Path script(String name) {
        return inCheckout("scripts/" + name);
    }

    public static Path ofJdk(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name);
    }

    public static boolean isInstalled(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
    }

    static Path inCheckout(String file) {
        Path path = checkout().resolve(file).normalize();
        if (!Files.exists(path)) throw new Failure("drills and benchmarks need a checkout; there is no " + path);
        return path;
    }

    /** Tests are told where it is. Otherwise this class comes from testbed/target/testbed.jar. */
    private static Path checkout() {
        String told = System.getProperty("dingo.root");
        if (told != null) return Path.of(told);
        String jar = Programs.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString();
        return Path.of(URI.create(jar)).resolve("../../..");
    }
}

package dingo.testbed.release;

import dingo.error.Failure;
import dingo.testbed.shell.LoopbackSite;
import dingo.testbed.shell.Programs;
import dingo.testing.SharedCaptures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Assumptions;

/** One version of the programs, and the words that start each of them. */
record Build(Function<String, List<?>> launchers) {
    private static final String RELEASE = "fb3ccf74c0e535d4d15ba74458540d3d0496c07c";
    private static final Path ROOT = SharedCaptures.ROOT.toAbsolutePath().normalize();
    private static final Map<String, String> MAIN_CLASSES = Map.of(
            "amsniffer", "dingo.sniffer.Amsniffer",
            "merger", "dingo.merger.Merger",
            "amcontroller", "dingo.controller.Amcontroller");

    /** The classes under test. */
    static final Build TODAY = new Build(program -> List.of(
            Programs.ofJdk("java"),
            "@" + ROOT.resolve(program + "/src/main/jvm.options"),
            "-cp",
            System.getProperty("java.class.path"),
            MAIN_CLASSES.get(program)));

    /** Release 0.1.0, built from git history into the user's cache on first use. Skips the test if there is none. */
    static Build released(LoopbackSite site) throws IOException, InterruptedException {
        String cache = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
        Path folder = (cache.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(cache))
                .resolve("dingo/release-" + RELEASE);
        if (!Files.isDirectory(folder)) unpack(site, folder);
        var build = new Build(program -> List.of(folder.resolve("scripts/" + program)));
        // The first launcher to run builds every module.
        site.startProgram(build.launcher("merger"), "--version").awaitSuccess();
        return build;
    }

    List<?> launcher(String program) {
        return launchers.apply(program);
    }

    private static void unpack(LoopbackSite site, Path folder) throws IOException, InterruptedException {
        try {
            site.startProgram("git", "-C", ROOT, "cat-file", "-e", RELEASE).awaitSuccess();
        } catch (Failure e) {
            String reason = "the git history lacks the release, commit " + RELEASE
                    + "; in a shallow clone, run git fetch --unshallow (" + Failure.reason(e) + ")";
            System.err.println("Skipped a test: " + reason);
            Assumptions.abort(reason);
        }
        // Unpacked under another name, so that an interrupted run leaves no half of a release.
        Path partial = Files.createTempDirectory(Files.createDirectories(folder.getParent()), "unpacking");
        Path archive = site.folder().resolve("release.tar");
        site.startProgram("git", "-C", ROOT, "archive", "--output=" + archive, RELEASE)
                .awaitSuccess();
        site.startProgram("tar", "-xf", archive, "-C", partial).awaitSuccess();
        Files.move(partial, folder);
    }
}

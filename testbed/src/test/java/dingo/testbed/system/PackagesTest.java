package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.LoopbackSite;
import dingo.testing.Frames;
import dingo.testing.PcapFile;
import dingo.testing.Samples;
import dingo.testing.SharedCaptures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Packages what is committed, from a clone that is gone before anything runs. */
@Tag("lab")
class PackagesTest extends SystemTestBase {
    private static final List<String> DAEMONS = List.of("amsniffer", "merger", "amcontroller");
    private static final Path ENV = Path.of("/usr/bin/env");
    private static final int FRAMES = 50;

    private static Path dist;
    private static Path whole;
    private static Path small;
    private static Path debian;

    @BeforeAll
    static void packageACloneAndUnpack(@TempDir Path place) throws Exception {
        String script = """
                cd "$1"
                git clone -q "$2" 'a clone'
                'a clone/scripts/package'
                mv 'a clone/target/dist' dist
                rm -rf 'a clone'
                (cd dist && sha256sum -c SHA256SUMS)
                mkdir 'whole one' 'small one' debian
                tar -C 'whole one' -xzf dist/dingo-*.tar.gz
                tar -C 'small one' -xzf dist/amsniffer-*.tar.gz
                for package in dist/*.deb; do dpkg-deb -x "$package" debian; done
                """;
        try (var builder = new LoopbackSite()) {
            String url = "file://" + SharedCaptures.ROOT.toRealPath();
            ChildProcess build = builder.startProgram("sh", "-ec", script, "sh", place, url);
            int code = build.awaitExit(Duration.ofMinutes(20));
            assertThat(code).as("%s", build.log()).isZero();
        }
        dist = place.resolve("dist");
        whole = only(place.resolve("whole one"), "dingo-");
        small = only(place.resolve("small one"), "amsniffer-");
        debian = place.resolve("debian");
    }

    @Test
    void eachArchiveIsOneFolderWithItsManual() {
        for (Path home : List.of(whole, small)) {
            assertThat(home.getParent().toFile().list()).hasSize(1);
            assertThat(Stream.of("LICENSE", "README.md", "docs/install.md").map(home::resolve))
                    .allMatch(Files::isRegularFile);
        }
    }

    @Test
    void theDemoRuns() throws Exception {
        List<String> lines = run(whole.resolve("bin/testbed"), "demo", "--seconds", 5, "--json");
        JsonNode totals = new ObjectMapper().readTree(lines.get(lines.size() - 1));
        assertThat(totals.get("frames").asLong())
                .isPositive()
                .isLessThan(totals.get("copies").asLong());
    }

    @Test
    void aMergeRunsThroughAChainOfLinks() throws Exception {
        Files.createSymbolicLink(folder.resolve("first link"), whole.resolve("bin/merger"));
        Path link = Files.createSymbolicLink(folder.resolve("second"), Path.of("first link"));
        assertThat(run(link, "merge", "--json", capture("a.pcap"), capture("b.pcap")))
                .hasSize(FRAMES)
                .allMatch(line -> line.matches(".*\"radio\".*\"radio\".*"));
    }

    @Test
    void theSnifferIsSmallAndHoldsNothingOfTheServers() throws Exception {
        assertThat(Files.size(only(dist, "amsniffer-"))).isLessThanOrEqualTo(12_000_000);
        var classes = new ArrayList<String>();
        for (File jar : small.resolve("lib").toFile().listFiles((parent, name) -> name.endsWith(".jar"))) {
            try (var zip = new ZipFile(jar)) {
                zip.stream().map(ZipEntry::getName).forEach(classes::add);
            }
        }
        assertThat(classes)
                .contains("org/pcap4j/core/Pcaps.class")
                .noneMatch(
                        name -> name.matches(
                                "(org/sqlite|org/apache/kafka|io/prometheus|io/netty/handler/codec/http|dingo/(merger|controller|testbed))/.*"));
        assertThat(whole.resolve("lib/amsniffer.jars")).hasSameTextualContentAs(small.resolve("lib/amsniffer.jars"));
        assertThat(run(small.resolve("bin/amsniffer"), "--version"))
                .containsExactly(whole.getFileName().toString().replaceFirst("-", " "));
    }

    @Test
    void aLauncherObeysTheEnvironmentAndSaysHowToGetJava() throws Exception {
        Path merger = whole.resolve("bin/merger");
        String home = "JAVA_HOME=" + System.getProperty("java.home");
        assertThat(String.join(" ", run(ENV, home, "DINGO_JAVA_OPTS=-Xss2m -XX:+PrintCommandLineFlags", merger, "-V")))
                .contains("-XX:ThreadStackSize=2048", "-XX:+ExitOnOutOfMemoryError");

        Path old = folder.resolve("old java");
        Files.copy(ENV, Files.createDirectories(old.resolve("bin")).resolve("java"));
        Files.writeString(old.resolve("release"), "JAVA_VERSION=\"1.8.0_402\"\n");
        var causes = Map.of(
                "JAVA_HOME=" + old, "is Java 8", "JAVA_HOME=" + folder, "has no bin/java", "PATH=" + folder, "no java");
        for (var cause : causes.entrySet()) {
            ChildProcess launcher = site.startProgram(ENV, "-u", "JAVA_HOME", cause.getKey(), merger);
            assertThat(launcher.awaitExit()).isEqualTo(1);
            assertThat(launcher.log()).singleElement().asString().contains(cause.getValue(), "apt-get install");
        }
    }

    @Test
    void completionAndTheExtcapShipInBothForms() throws Exception {
        for (String daemon : DAEMONS) {
            Path script = debian.resolve("usr/share/bash-completion/completions/" + daemon);
            assertThat(run(ENV, "bash", "-c", "source \"$0\"; complete -p " + daemon, script))
                    .hasSize(1);
            assertThat(whole.resolve("completion/" + daemon)).hasSameTextualContentAs(script);
        }
        for (Path bin : List.of(whole.resolve("bin"), debian.resolve("usr/bin"))) {
            Path link = Files.createTempDirectory(folder, "extcap").resolve("dingo");
            Files.createSymbolicLink(link, bin.resolve("dingo-extcap"));
            assertThat(run(link, "--extcap-interfaces")).anyMatch(line -> line.startsWith("interface {"));
        }
    }

    @Test
    void theDebianDaemonsCarryFramesOnTheirOwnSettingsAndStopOnASignal() throws Exception {
        ChildProcess merger =
                startInstalled("merger", "--listen", LoopbackSite.ANY_PORT, "--write", folder.resolve("air"));
        ChildProcess controller = startInstalled(
                "amcontroller",
                "--merger",
                merger.address(),
                "--listen",
                LoopbackSite.ANY_PORT,
                "--http",
                LoopbackSite.ANY_PORT,
                "--database=" + folder.resolve("history.db"));
        ChildProcess sniffer = startInstalled(
                "amsniffer",
                "--id=host-wlan0",
                "--merger",
                merger.address(),
                "--controller",
                controller.address(),
                "--read=" + capture("a.pcap"));
        assertThat(sniffer.awaitExit()).isZero();
        controller.terminate();
        merger.terminate();
        assertThat(folder.resolve("history.db")).isNotEmptyFile();
        assertThat(run(debian.resolve("usr/bin/merger"), "merge", "--json", folder.resolve("air")))
                .hasSize(FRAMES);
    }

    @Test
    void settingsAreConffilesAndOnlyTheSnifferHasCapabilities() throws Exception {
        for (String daemon : DAEMONS) {
            assertThat(run(ENV, "dpkg-deb", "-I", only(dist, "dingo-" + daemon + "_"), "conffiles"))
                    .containsExactly("/etc/dingo/" + daemon + ".toml");
            List<String> unit = Files.readAllLines(
                    only(debian.resolve("usr/lib/systemd/system"), daemon.equals("merger") ? "merger." : daemon));
            assertThat(unit).contains("User=dingo", "Restart=on-failure", "WantedBy=multi-user.target");
            assertThat(unit.stream().filter(line -> line.contains("Capabilit")))
                    .isEqualTo(
                            daemon.equals("amsniffer")
                                    ? List.of(
                                            "AmbientCapabilities=CAP_NET_RAW CAP_NET_ADMIN",
                                            "CapabilityBoundingSet=CAP_NET_RAW CAP_NET_ADMIN")
                                    : List.of("CapabilityBoundingSet="));
        }
    }

    @Test
    void systemdHasNothingToSayOfTheUnitsUntilOneIsWrong() throws Exception {
        Path root = folder.resolve("root");
        Path units = root.resolve("usr/lib/systemd/system");
        run(ENV, "cp", "-a", debian, root);
        run(ENV, "sh", "-c", "cp /lib/systemd/system/*.target \"$0\"", units);
        assertThat(verify(root)).isEmpty();
        Files.writeString(units.resolve("amsniffer@.service"), "Misspelled=yes\n", StandardOpenOption.APPEND);
        assertThat(verify(root)).anyMatch(line -> line.contains("Misspelled"));
    }

    /** An unknown key is only a warning, so the words count and not the exit code alone. */
    private List<String> verify(Path root) throws Exception {
        String script = "systemd-analyze verify --root=\"$0\" \"$@\" 2>&1 || echo failed";
        return run(
                ENV,
                "sh",
                "-c",
                script,
                root,
                "amsniffer@wlan0.service",
                "merger.service",
                "merger@relay.service",
                "amcontroller.service");
    }

    private ChildProcess startInstalled(String daemon, Object... flags) throws IOException {
        Path config = debian.resolve("etc/dingo/" + daemon + ".toml");
        return site.startProgram(debian.resolve("usr/bin/" + daemon), "--config", config, flags);
    }

    private Path capture(String name) throws IOException {
        var file = new PcapFile(105);
        for (int i = 0; i < FRAMES; i++) file.add(Samples.START_US + i * 102_400L, Frames.beacon(Frames.AP, i));
        return file.writeTo(folder.resolve(name));
    }

    private List<String> run(Path program, Object... arguments) throws IOException, InterruptedException {
        return site.startProgram(program, arguments).awaitSuccess();
    }

    private static Path only(Path parent, String prefix) {
        String[] names = parent.toFile().list((unused, name) -> name.startsWith(prefix));
        assertThat(names).hasSize(1);
        return parent.resolve(names[0]);
    }
}

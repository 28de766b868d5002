package dingo.testbed.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
class ChildProcessTest {
    private static List<String> shell(String script) {
        return List.of("sh", "-c", script);
    }

    @Test
    void whatIsLoggedOnTheWayOutIsKeptAndTheLastMatchCounts() throws Exception {
        try (var child = ChildProcess.start(
                shell("trap 'echo step 2 >&2; exit 0' TERM; echo step 1; while :; do sleep 0.1; done"))) {
            assertThat(child.awaitLog("step (\\d)").group(1)).isEqualTo("1");
            child.terminate();
            assertThat(child.awaitLog("step (\\d)").group(1)).isEqualTo("2");
        }
    }

    @Test
    void anEarlyEndIsReportedWithTheLastLine() throws Exception {
        try (var child = ChildProcess.start(shell("echo first; echo no such port; exit 3"))) {
            assertThatThrownBy(() -> child.awaitLog("Listening")).hasMessage("sh ended too early: no such port");
            assertThatThrownBy(child::awaitSuccess).hasMessage("sh exited with 3: no such port");
        }
    }

    @Test
    void theOutputHoldsNoneOfTheLog() throws Exception {
        assertThat(ChildProcess.outputOf(shell("echo result; echo progress >&2")))
                .isEqualTo("result\n");
    }

    @Test
    void theEndOfTheJvmKillsItsChildrenAndRemovesItsFoldersButFollowsNoLink(@TempDir Path linked) throws Exception {
        Path kept = Files.createFile(linked.resolve("kept"));
        try (var jvm = ChildProcess.start(CommandLines.java("testbed", Careless.class, List.of(linked)))) {
            var left = jvm.awaitLog("Left (\\d+) and (.+)");
            assertThat(Path.of(left.group(2))).isNotEmptyDirectory();
            jvm.signal("TERM");
            jvm.awaitUntil(() -> false);
            assertThat(ProcessHandle.of(Long.parseLong(left.group(1)))).isEmpty();
            assertThat(Path.of(left.group(2))).doesNotExist();
            assertThat(kept).exists();
        }
    }

    static final class Careless {
        private Careless() {}

        public static void main(String[] args) throws IOException, InterruptedException {
            Path folder = TempFolder.create("dingo-test").path();
            Files.createSymbolicLink(
                    Files.createDirectory(folder.resolve("inner")).resolve("link"), Path.of(args[0]));
            ChildProcess child = ChildProcess.start(List.of("sleep", "600"));
            System.out.println("Left " + child.pid() + " and " + folder);
            child.awaitUntil(() -> false);
        }
    }
}

package dingo.testbed.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.testbed.system.SystemTestBase;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class LoopbackSiteTest extends SystemTestBase {
    private ChildProcess shell(String script) throws IOException {
        return site.startProgram("sh", "-c", script);
    }

    @Test
    void whatIsLoggedOnTheWayOutIsKeptAndTheLastMatchCounts() throws Exception {
        ChildProcess child =
                shell("exec >&2; trap 'echo step 2; exit 0' TERM; echo step 1; while :; do sleep 0.1; done");
        assertThat(child.awaitLog("step (\\d)").group(1)).isEqualTo("1");
        child.terminate();
        assertThat(child.awaitLog("step (\\d)").group(1)).isEqualTo("2");
    }

    @Test
    void anEarlyEndIsReportedWithTheLastLine() throws Exception {
        ChildProcess child = shell("exec >&2; echo first; echo no such port; exit 3");
        assertThatThrownBy(() -> child.awaitLog("Listening")).hasMessage("sh did not log 'Listening': no such port");
        assertThatThrownBy(() -> child.awaitOutput("first")).hasMessage("sh did not print 'first': no such port");
        assertThatThrownBy(child::awaitSuccess).hasMessage("sh exited with 3: no such port");
        assertThatThrownBy(child::terminate).hasMessage("sh exited with 3: no such port");
    }

    @Test
    void theOutputAndTheLogAreKeptApart() throws Exception {
        ChildProcess child = shell("echo result; echo one >&2; echo two >&2");
        assertThat(child.awaitSuccess()).containsExactly("result");
        assertThat(child.log()).containsExactly("one", "two");
    }

    @Test
    void listsAndArraysAreSpreadButAPathStaysOneWord() throws Exception {
        Object[] nested = {1, List.of(Path.of("a b/c"), new InetSocketAddress("127.0.0.1", 7))};
        assertThat(site.startProgram("printf", "%s\\n", nested).awaitSuccess())
                .containsExactly("1", "a b/c", "127.0.0.1:7");
    }

    @Test
    void closingEndsWhatAProgramHasStartedToo() throws Exception {
        ChildProcess child = shell("sleep 600 & echo $!; wait");
        ProcessHandle grandchild = ProcessHandle.of(
                        Long.parseLong(child.awaitOutput("(\\d+)\\n").group(1)))
                .orElseThrow();
        site.close();
        assertThat(child.isAlive()).isFalse();
        // An orphan that nobody reaps still counts as alive, but has no command.
        Await.until(
                "the grandchild has ended", () -> grandchild.info().command().isEmpty());
        assertThat(folder).doesNotExist();
    }

    @Test
    void theEndOfTheJvmKillsItsChildrenAndRemovesItsFoldersButFollowsNoLink() throws Exception {
        Path kept = Files.createFile(folder.resolve("kept"));
        ChildProcess jvm = site.startClass("testbed", Careless.class, folder);
        var left = jvm.awaitOutput("Left (\\d+) and (.+)\\n");
        assertThat(Path.of(left.group(2))).isNotEmptyDirectory();
        jvm.signal("TERM");
        jvm.awaitExit();
        assertThat(ProcessHandle.of(Long.parseLong(left.group(1)))).isEmpty();
        assertThat(Path.of(left.group(2))).doesNotExist();
        assertThat(kept).exists();
    }

    static final class Careless {
        private Careless() {}

        public static void main(String[] args) throws IOException, InterruptedException {
            var site = new LoopbackSite();
            Files.createSymbolicLink(
                    Files.createDirectory(site.folder().resolve("inner")).resolve("link"), Path.of(args[0]));
            ChildProcess child = site.startProgram("sleep", 600);
            System.out.println("Left " + child.pid() + " and " + site.folder());
            child.awaitExit();
        }
    }
}

package dingo.sniffer.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.sniffer.core.Tuner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
class IwTunerTest {
    @TempDir
    Path folder;

    private String tuneWith(String script) throws Exception {
        Path iw = Files.writeString(folder.resolve("iw"), "#!/bin/sh\n" + script + "\n");
        Files.setPosixFilePermissions(iw, PosixFilePermissions.fromString("rwx------"));
        return tune(iw);
    }

    private static String tune(Path iw) throws Exception {
        var outcome = new CompletableFuture<String>();
        var reply = new Tuner.Reply() {
            @Override
            public void tuned(long nowUs) {
                outcome.complete("tuned");
            }

            @Override
            public void failed(String reason, long nowUs) {
                outcome.complete(reason);
            }
        };
        new IwTuner(iw.toString(), "mon 0", task -> task.accept(0)).tune(2437, reply, 0);
        return outcome.get(60, TimeUnit.SECONDS);
    }

    @Test
    void theInterfacesNameStaysOneArgument() throws Exception {
        assertThat(tuneWith("printf '%s|' \"$@\" > \"$0.args\"")).isEqualTo("tuned");
        assertThat(folder.resolve("iw.args")).hasContent("dev|mon 0|set|freq|2437|");
    }

    @Test
    void aRefusalIsQuotedWithWhatToTry() throws Exception {
        assertThat(tuneWith("echo 'command failed: Invalid argument (-22)' >&2; exit 234"))
                .contains("Invalid argument", "--channels")
                .hasLineCount(1);
    }

    @Test
    void aHungIwIsEnded() throws Exception {
        assertThat(tuneWith("exec sleep 30")).isEqualTo("iw did not finish in 3 s");
    }

    @Test
    void aMissingIwIsNamed() throws Exception {
        assertThat(tune(folder.resolve("absent"))).endsWith("is iw installed?");
    }
}

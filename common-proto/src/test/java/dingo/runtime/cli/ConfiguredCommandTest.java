package dingo.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dingo.wifi.channel.Channels;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

class ConfiguredCommandTest {
    @TempDir
    Path folder;

    private final List<Daemon> ran = new CopyOnWriteArrayList<>();
    private final StringWriter err = new StringWriter();

    @Command(name = "daemon")
    final class Daemon implements Runnable {
        @Spec
        CommandSpec spec;

        @Option(names = "--id", required = true)
        String id;

        @Option(names = "--hold")
        Duration hold;

        @Option(names = "--channels")
        String channels = "1";

        @Option(names = "--key-file")
        Path keyFile;

        @Option(names = "--forward")
        List<String> forward = new ArrayList<>();

        @Option(names = "--insecure")
        boolean insecure;

        @Override
        public void run() {
            try {
                Channels.parse(channels);
            } catch (IllegalArgumentException e) {
                throw new ParameterException(spec.commandLine(), e.getMessage());
            }
            ran.add(this);
        }
    }

    private int run(byte[] toml, String... flags) throws IOException {
        Path file = Files.write(folder.resolve("site.toml"), toml);
        String[] args = Stream.concat(Stream.of("--config", file.toString()), Stream.of(flags))
                .toArray(String[]::new);
        return new ConfiguredCommand(() -> Cli.commandLine(new Daemon()).setErr(new PrintWriter(err)), "radio")
                .execute(args);
    }

    private int run(String toml, String... flags) throws IOException {
        return run(toml.getBytes(StandardCharsets.UTF_8), flags);
    }

    @Test
    void keysAreFlagsAndFlagsWin() throws IOException {
        String toml = """
                id = "from file"
                hold = "2s"
                channels = [1, 6, "36-48"]
                key-file = "site.key"
                forward = ["a", "--b"]
                insecure = true
                """;
        assertThat(run(toml, "--hold", "3s")).isZero();
        assertThat(ran)
                .singleElement()
                .extracting("id", "hold", "channels", "keyFile", "forward", "insecure")
                .containsExactly(
                        "from file",
                        Duration.ofSeconds(3),
                        "1,6,36-48",
                        folder.resolve("site.key"),
                        List.of("a", "--b"),
                        true);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false"})
    void aFileAsWindowsSavesItReadsTheSame(String charset, boolean marked) throws IOException {
        assertThat(run(((marked ? "\uFEFF" : "") + "# A note\r\nid = \"b\u00fcro\"\r\n").getBytes(charset)))
                .isZero();
        assertThat(ran.get(0).id).isEqualTo("b\u00fcro");
    }

    @Test
    void eachTableIsARunOverTheSharedSettings() throws IOException {
        assertThat(run("hold = '2s'\n[[radio]]\nid = 'a'\n[[radio]]\nid = 'b'\nhold = '5s'"))
                .isZero();
        assertThat(ran)
                .extracting("id", "hold")
                .containsExactlyInAnyOrder(tuple("a", Duration.ofSeconds(2)), tuple("b", Duration.ofSeconds(5)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "key_file = 'k'| did you mean 'key-file'?",
                "[[radios]]| did you mean 'radio'?",
                "[radio]| [[radio]]",
                "hold = 5| such as 250ms",
                "hold = 5s| in \"quotes\"",
                "insecure = 'yes'| true or false",
                "channels = [1, 15]| '15' is not a channel",
                "id = 'again'| id"
            })
    void aMistakeGetsItsFileItsLineAndASuggestion(String line, String suggestion) throws IOException {
        assertThat(run("id = 'a'\n\n" + line)).isEqualTo(2);
        assertThat(err.toString()).hasLineCount(1).contains("site.toml line 3", suggestion);
        assertThat(ran).isEmpty();
    }

    @Test
    void endlessNestingIsRefused() throws IOException {
        assertThat(run("id = " + "[".repeat(100_000))).isEqualTo(2);
        assertThat(err.toString()).contains("nests too deeply");
    }
}

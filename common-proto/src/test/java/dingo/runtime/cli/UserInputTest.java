package dingo.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.runtime.shell.Addresses;
import dingo.runtime.text.Text;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UserInputTest {
    private static final Key KEY = Key.generate(Key.Role.FULL, new Random(1));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aKeyFileReadsAlikeHoweverItWasSaved(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            for (String end : List.of("\n", "\r\n", "\r")) {
                String text = mark + "# café" + end + end + " \"" + KEY.spelling() + "\"\u00a0# new" + end;
                Path joined = Files.write(folder.resolve("keys"), text.repeat(2).getBytes(charset));
                assertThat(KeyRing.parse(Text.read(joined, 1000), "keys").keys())
                        .map(Key::spelling)
                        .containsExactly(KEY.spelling(), KEY.spelling());
            }
        }
    }

    @Test
    void aBadKeyFileIsNamedAndNeverQuoted() {
        assertThatThrownBy(() -> KeyRing.parse("\n" + KEY.spelling() + "x", "keys"))
                .hasMessage("keys line 2 is not a key; make one with 'merger keygen'");
        assertThatThrownBy(() -> KeyRing.parse("# none", "keys")).hasMessageContaining("holds no key");
        assertThat(KeyRing.of(KEY).toString()).doesNotContain(KEY.spelling().substring(13, 21));
    }

    @Test
    void aFileThatIsMissingTooLargeOrNotTextIsRefusedClearly() throws IOException {
        Path file = folder.resolve("text");
        assertThatThrownBy(() -> Text.read(file, 3)).hasMessageContaining("no such file");
        Files.write(file, new byte[] {'a', 'b', (byte) 0xe9});
        assertThatThrownBy(() -> Text.read(file, 2)).hasMessageContaining("limit of 2 bytes");
        assertThatThrownBy(() -> Text.read(file, 3)).hasMessageContaining("save it as UTF-8");
    }

    @Test
    void printableTextIsOneLineWithNoEscapes() {
        assertThat(Text.printable("a\r\nb\033[2Jé")).isEqualTo("a b [2Jé");
    }

    @ParameterizedTest
    @CsvSource({"0,PT0S", "5us,PT0.000005S", "250ms,PT0.25S", "1.5 S,PT1.5S", "10min,PT10M", "2h,PT2H", "7d,P7D"})
    void durationsReadAsTyped(String text, Duration expected) {
        assertThat(Durations.parse(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "5", "-1s", "1,5s", "999999999d"})
    void aDoubtfulDurationIsRefused(String text) {
        assertThatThrownBy(() -> Durations.parse(text)).hasMessageContaining("'" + text + "'");
    }

    @Test
    void addressesOfBothFamiliesSurviveFormatting() {
        for (String text : List.of(" 127.0.0.1:7400", "[::1]:7400")) {
            InetSocketAddress address = Addresses.parse(text);
            assertThat(address.getAddress().isLoopbackAddress()).isTrue();
            assertThat(address.getPort()).isEqualTo(7400);
            assertThat(Addresses.parse(Addresses.format(address))).isEqualTo(address);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"7400", "127.0.0.1", ":7400", "::1:7400", "127.0.0.1:65536", "udp://127.0.0.1:1"})
    void aBadAddressShowsTheRightForm(String text) {
        assertThatThrownBy(() -> Addresses.parse(text)).hasMessageContaining("is not HOST:PORT");
    }
}

package dingo.proto.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.link.Key;
import dingo.runtime.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyFileTest {
    @TempDir
    Path folder;

    private static String newKey(long seed) {
        return Key.generate(Key.Role.FULL, new SplittableRandom(seed)).spelling();
    }

    @Test
    void theRingFollowsItsFileButNotIntoDamage() throws IOException {
        Path file = Files.writeString(folder.resolve("site.key"), newKey(1));
        var followed = new KeyFile(file);
        Files.write(file, List.of(newKey(2), newKey(1)));
        followed.check();
        for (String damaged : List.of("", newKey(3).substring(0, 30))) {
            Files.writeString(file, damaged);
            followed.check();
        }
        Files.delete(file);
        followed.check();
        assertThat(followed.ring.keys()).extracting(Key::spelling).containsExactly(newKey(2), newKey(1));
    }

    @Test
    void aKeyThatIsTypedInPlaceOfAFileIsNotShown() {
        assertThat(Text.printable("cannot read " + newKey(1) + ": no such file"))
                .isEqualTo("cannot read dingo-full-1:...: no such file");
    }
}

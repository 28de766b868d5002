package dingo.testbed.release;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.SharedCaptures;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;

/** One list of what release 0.1.0 offered to other programs, a name on each line. */
record PinnedNames(String file, List<String> names) {
    private static final String FOLDER = "testbed/src/test/resources/compatibility/1/names";

    static PinnedNames read(String file) throws IOException {
        List<String> names =
                Files.readAllLines(SharedCaptures.ROOT.resolve(FOLDER).resolve(file));
        assertThat(names).as(file).isNotEmpty();
        return new PinnedNames(file, names);
    }

    List<String> missingFrom(Set<String> offered) {
        return names.stream().filter(name -> !offered.contains(name)).toList();
    }

    void assertAllIn(Set<String> offered) {
        assertThat(missingFrom(offered))
                .as("lines of %s that the release offered and this build does not", file)
                .isEmpty();
    }
}

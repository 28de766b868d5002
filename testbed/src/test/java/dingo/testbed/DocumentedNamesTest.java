package dingo.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the pages that guide a reader through the code from naming what is gone. */
class DocumentedNamesTest {
    private static final Path ROOT = Path.of(System.getProperty("dingo.root", ".."));
    private static final List<String> MODULES =
            List.of("common-proto", "amsniffer", "merger", "amcontroller", "testbed");
    private static final Pattern CLASS_OR_PACKAGE = Pattern.compile("`([A-Z][a-z]\\w*|dingo(?:\\.[a-z0-9]+)+)`");

    @ParameterizedTest
    @ValueSource(strings = {"docs/architecture.md", "CONTRIBUTING.md"})
    void everyClassAndPackageThatThePageNamesExists(String page) throws IOException {
        assertThat(namesIn(Files.readString(ROOT.resolve(page)))).isNotEmpty().allMatch(namesInSource()::contains);
    }

    @Test
    void aNameThatIsGoneIsCaught() throws IOException {
        Set<String> known = namesInSource();
        assertThat(namesIn("`Hopper` in `dingo.sniffer`, `NoSuchClass` in `dingo.nowhere`, and `--flag`"))
                .filteredOn(name -> !known.contains(name))
                .containsExactly("NoSuchClass", "dingo.nowhere");
    }

    private static List<String> namesIn(String page) {
        return CLASS_OR_PACKAGE
                .matcher(page)
                .results()
                .map(name -> name.group(1))
                .toList();
    }

    private static Set<String> namesInSource() throws IOException {
        var names = new HashSet<String>();
        for (String module : MODULES) {
            for (String sources : List.of("src/main/java", "src/test/java")) {
                Path folder = ROOT.resolve(module).resolve(sources);
                try (Stream<Path> paths = Files.walk(folder)) {
                    paths.map(path -> nameOf(folder.relativize(path).toString()))
                            .forEach(names::add);
                }
            }
        }
        return names;
    }

    /** A source file stands for its class, and a folder for its package. */
    private static String nameOf(String path) {
        return path.endsWith(".java") ? path.replaceAll(".*/|\\.java$", "") : path.replace('/', '.');
    }
}

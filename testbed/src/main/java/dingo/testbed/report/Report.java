package dingo.testbed.report;

import java.util.List;

/** Everything that one command found. */
public record Report(String title, String preface, boolean simulated, List<Section> sections) {
    public Report {
        sections = List.copyOf(sections);
    }

    public <T extends Block> List<T> all(Class<T> kind) {
        return sections.stream()
                .flatMap(section -> section.blocks().stream())
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }
}

package dingo.testbed.report;

import java.util.List;

/** One experiment's results. */
public record Section(String title, List<Block> blocks) {
    public Section {
        blocks = List.copyOf(blocks);
    }
}

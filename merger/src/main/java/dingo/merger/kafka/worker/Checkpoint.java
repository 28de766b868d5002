package dingo.merger.kafka.worker;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where another worker would take a partition over.
 *
 * @param doneBefore every copy in the records before this offset has been emitted
 * @param replayFrom from here it reads, with nothing emitted twice, so that its clocks are tied when the work begins
 */
public record Checkpoint(long doneBefore, long replayFrom) {
    public static final Checkpoint START = new Checkpoint(0, 0);

    private static final Pattern METADATA = Pattern.compile("replay-from=(\\d{1,18})\\b");

    /** An offset that an operator has set comes with no metadata. */
    public static Checkpoint of(long committed, String metadata) {
        Matcher found = METADATA.matcher(metadata);
        return new Checkpoint(
                committed, found.lookingAt() ? Math.min(committed, Long.parseLong(found.group(1))) : committed);
    }

    public String metadata() {
        return "replay-from=" + replayFrom;
    }
}

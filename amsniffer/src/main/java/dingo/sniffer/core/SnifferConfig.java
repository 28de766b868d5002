package dingo.sniffer.core;

import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.schedule.Schedule;
import dingo.sniffer.strategy.Strategy;
import java.util.List;

/**
 * What a sniffer is told at its start.
 *
 * @param channels those that the radio may use, in MHz
 * @param strategy followed whenever no pushed schedule is
 * @param allListed use every channel that the radio lists; {@code channels} then serves if it lists none
 * @param summariesOnly send headers to the merger only while the controller asks for them
 */
public record SnifferConfig(
        Identity identity,
        KeyRing keys,
        List<Integer> channels,
        Strategy strategy,
        boolean allListed,
        boolean summariesOnly) {
    public SnifferConfig(Identity identity, KeyRing keys, List<Integer> channels, Strategy strategy) {
        this(identity, keys, channels, strategy, false, false);
    }

    public SnifferConfig onSummariesOnly() {
        return new SnifferConfig(identity, keys, channels, strategy, allListed, true);
    }

    public SnifferConfig {
        channels = channels.stream().distinct().sorted().toList();
        if (channels.isEmpty() || channels.size() > Schedule.MAX_SLOTS) {
            throw new IllegalArgumentException("a radio needs 1 to " + Schedule.MAX_SLOTS + " channels");
        }
    }
}

package dingo.sniffer.config;

import dingo.proto.link.Identity;
import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.proto.schedule.Schedule;
import dingo.sniffer.hop.strategy.Strategy;
import dingo.wifi.channel.ChannelList;
import dingo.wifi.channel.Channels;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a sniffer is told at its start.
 *
 * @param channels those that the radio may use, in MHz
 * @param strategy followed whenever no pushed schedule is
 * @param allListed use every channel that the radio lists; {@code channels} then serves if it lists none
 * @param summariesOnly send headers to the merger only while the controller asks for them
 * @param pseudonymKey if given, every address is replaced by a stand-in made with it
 * @param onlyIfListed those of {@code channels} that are left out in silence if the radio does not list them
 */
public record SnifferConfig(
        Identity identity,
        KeyRing keys,
        List<Integer> channels,
        Strategy strategy,
        boolean allListed,
        boolean summariesOnly,
        @Nullable Key pseudonymKey,
        WidthSettings widths,
        Set<Integer> onlyIfListed) {
    /** For when neither the user nor the radio's driver lists any. */
    public static final List<Integer> CHANNELS_IF_UNLISTED = Channels.parse("1-11");

    public SnifferConfig(Identity identity, KeyRing keys, List<Integer> channels, Strategy strategy) {
        this(identity, keys, channels, strategy, false, false, null, WidthSettings.AUTO, Set.of());
    }

    public SnifferConfig onSummariesOnly() {
        return new SnifferConfig(
                identity, keys, channels, strategy, allListed, true, pseudonymKey, widths, onlyIfListed);
    }

    public SnifferConfig pseudonymisedWith(Key key) {
        return new SnifferConfig(
                identity, keys, channels, strategy, allListed, summariesOnly, key, widths, onlyIfListed);
    }

    public SnifferConfig withWidths(WidthSettings other) {
        return new SnifferConfig(
                identity, keys, channels, strategy, allListed, summariesOnly, pseudonymKey, other, onlyIfListed);
    }

    /** The channels to use on a radio that lists these, or lists none. */
    public List<Integer> channelsOn(List<Integer> listed) {
        if (!allListed || listed.isEmpty()) return new ChannelList(channels, Map.of(), onlyIfListed).on(listed);
        return listed.stream().distinct().sorted().limit(Schedule.MAX_SLOTS).toList();
    }

    public SnifferConfig {
        channels = channels.stream().distinct().sorted().toList();
        if (channels.isEmpty() || channels.size() > Schedule.MAX_SLOTS) {
            throw new IllegalArgumentException("a radio needs 1 to " + Schedule.MAX_SLOTS + " channels");
        }
    }
}

package dingo.sniffer.cli;

import dingo.proto.demand.Demand;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Sweep;
import dingo.sniffer.config.SnifferConfig;
import dingo.sniffer.config.WidthSettings;
import dingo.sniffer.hop.strategy.Strategy;
import dingo.wifi.channel.ChannelList;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a radio listens, and for how long when it works alone. */
final class HopOptions {
    private static final String NAMES =
            "equal, proportional, bytes, clients, access-points, voice, alerts or equal-count";
    private static final String ALL = "all";
    private static final Duration DEFAULT_MAX_DWELL = Duration.ofMillis(500);

    @Option(
            names = "--channels",
            paramLabel = "LIST",
            description =
                    "Such as 1,6,11 or 36-48 or 2412 or 6g:37 or 5g, or with a width 36:80 or 6HT40- (default: all that the radio lists, or else 1-11).")
    private String channels = ALL;

    @Option(
            names = "--strategy",
            paramLabel = "NAME",
            description = NAMES + ", used while no controller steers (default: proportional).")
    private String strategy = "proportional";

    @Option(
            names = "--cycle",
            paramLabel = "TIME",
            description = "To visit every channel once (default: " + Schedule.DEFAULT_CYCLE_MS + "ms).")
    private Duration cycle = Duration.ofMillis(Schedule.DEFAULT_CYCLE_MS);

    @Option(
            names = "--min-dwell",
            paramLabel = "TIME",
            description = "The least time listened in a visit (default: " + Schedule.DEFAULT_MIN_DWELL_MS + "ms).")
    private Duration minDwell = Duration.ofMillis(Schedule.DEFAULT_MIN_DWELL_MS);

    @Option(
            names = "--revisit",
            paramLabel = "TIME",
            description = "With over 14 channels, the longest wait of a quiet one for its turn (default: 60s).")
    private Duration revisit = Duration.ofMillis(Sweep.DEFAULT_REVISIT_MS);

    @Option(names = "--until-frames", paramLabel = "N", description = "equal-count leaves after this many frames.")
    private @Nullable Long untilFrames;

    @Option(names = "--until-clients", paramLabel = "M", description = "equal-count leaves after this many clients.")
    private @Nullable Integer untilClients;

    @Option(
            names = "--max-dwell",
            paramLabel = "TIME",
            description = "equal-count leaves after listening this long (default: 500ms).")
    private @Nullable Duration maxDwell;

    @Option(names = "--random", description = "Visit channels in random order, for random times.")
    private boolean random;

    @Option(names = "--adaptive", description = "Shorten the cycle when traffic shifts, and lengthen it when steady.")
    private boolean adaptive;

    /** @throws IllegalArgumentException if the options make no schedule */
    SnifferConfig config(Identity identity, KeyRing keys) {
        boolean all = channels.strip().equalsIgnoreCase(ALL);
        ChannelList list = channelList();
        List<Integer> frequencies = all ? SnifferConfig.CHANNELS_IF_UNLISTED : list.channels();
        require(cycle.toMillis() >= 1 && minDwell.toMillis() >= 1, "--cycle and --min-dwell must be at least 1ms");
        require(
                cycle.toMillis() + frequencies.size() * minDwell.toMillis() <= Schedule.MAX_CYCLE_MS,
                "--cycle plus --min-dwell on every channel must be at most an hour");
        Strategy chosen = switch (strategy.toLowerCase(Locale.ROOT)) {
            case "equal" -> sharedBy(Demand.TIME);
            case "proportional", "frames" -> sharedBy(Demand.FRAMES);
            case "bytes" -> sharedBy(Demand.BYTES);
            case "clients" -> sharedBy(Demand.CLIENTS);
            case "access-points" -> sharedBy(Demand.ACCESS_POINTS);
            case "voice" -> sharedBy(Demand.VOICE);
            case "alerts" -> sharedBy(Demand.ALERTS);
            case "equal-count" -> equalCount(frequencies.size());
            default -> throw new IllegalArgumentException("'" + strategy + "' is not a --strategy; use " + NAMES);
        };
        return new SnifferConfig(
                identity,
                keys,
                frequencies,
                random ? Strategy.randomised(chosen, new SecureRandom()) : chosen,
                all,
                false,
                null,
                WidthSettings.AUTO,
                list.implied());
    }

    /** Empty if the radio is to use all that it lists. */
    ChannelList channelList() {
        return channels.strip().equalsIgnoreCase(ALL) ? ChannelList.EMPTY : ChannelList.parse(channels);
    }

    private Strategy sharedBy(Demand demand) {
        require(
                untilFrames == null && untilClients == null && maxDwell == null,
                "--until-frames, --until-clients and --max-dwell need --strategy equal-count");
        require(revisit.toMillis() <= Schedule.MAX_CYCLE_MS, "--revisit must be at most an hour");
        Strategy plain =
                adaptive ? Strategy.adaptive(demand, cycle, minDwell) : Strategy.proportional(demand, cycle, minDwell);
        return demand == Demand.TIME || revisit.compareTo(cycle) <= 0 ? plain : Strategy.takingTurns(plain, revisit);
    }

    private Strategy equalCount(int channelCount) {
        require(untilFrames != null || untilClients != null, "equal-count needs --until-frames or --until-clients");
        require(untilFrames == null || untilFrames > 0, "--until-frames must be at least 1");
        require(untilClients == null || untilClients > 0, "--until-clients must be at least 1");
        require(!adaptive, "equal-count has no cycle time for --adaptive to change");
        Duration limit = Objects.requireNonNullElse(maxDwell, DEFAULT_MAX_DWELL);
        require(limit.compareTo(minDwell) >= 0, "--max-dwell must be at least --min-dwell");
        require(
                limit.toMillis() <= Schedule.MAX_CYCLE_MS / channelCount,
                "--max-dwell on every channel must be at most an hour");
        return Strategy.equalCount(
                untilFrames == null ? 0 : untilFrames, untilClients == null ? 0 : untilClients, limit, minDwell);
    }

    private static void require(boolean rule, String otherwise) {
        if (!rule) throw new IllegalArgumentException(otherwise);
    }
}

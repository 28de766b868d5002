package dingo.sniffer.hop.strategy;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.demand.AdaptiveCycle;
import dingo.proto.demand.Demand;
import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Sweep;
import dingo.runtime.core.Micros;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.random.RandomGenerator;

/** Plans a lone sniffer's next cycle. A lambda is enough for one that keeps to the clock whatever the radio does. */
@FunctionalInterface
public interface Strategy {
    /**
     * Plans from each channel's latest count, in order of frequency; one not yet listened to is all zero. The schedule's
     * offset counts only in the first of a run of cycles.
     *
     * @param switchUs how long the radio's switches have been taking
     */
    Schedule next(List<ChannelCount> latest, int switchUs);

    /** Tells it, before each plan, the channels on which a Reduced Neighbor Report says that there is a network. */
    default void named(Collection<Integer> channels) {}

    /** No visit ends until the radio has listened this long, even if that delays the rest. */
    default long minListenUs() {
        return 0;
    }

    /** Whether a visit that has counted so much may end before its time. */
    default boolean hasEnough(long frames, int clients) {
        return false;
    }

    /** The same dwell on every channel. */
    static Strategy equal(Duration cycle, Duration minDwell) {
        return proportional(Demand.TIME, cycle, minDwell);
    }

    /** The default: dwell in proportion to frames per unit of time listened, and turns for many quiet channels. Each radio needs its own. */
    static Strategy proportional(Duration cycle, Duration minDwell) {
        return takingTurns(proportional(Demand.FRAMES, cycle, minDwell), Duration.ofMillis(Sweep.DEFAULT_REVISIT_MS));
    }

    static Strategy proportional(Demand demand, Duration cycle, Duration minDwell) {
        return new Proportional(demand, (counts, switchingUs) -> cycle.toMillis() * Micros.MILLISECOND, minDwell);
    }

    /** Proportional, with an {@link AdaptiveCycle}. It remembers the last cycle, so each radio needs its own. */
    static Strategy adaptive(Demand demand, Duration cycle, Duration minDwell) {
        return new Proportional(demand, new AdaptiveCycle(cycle.toMillis() * Micros.MILLISECOND)::nextUs, minDwell);
    }

    /** Has a radio with many channels share its time among those with traffic, and visit the quiet ones in turn. */
    static Strategy takingTurns(Strategy plain, Duration revisit) {
        return new TakingTurns(plain, revisit);
    }

    /** Stays until either count is reached or the time is up. A count of 0 is left out. */
    static Strategy equalCount(long frames, int clients, Duration maxDwell, Duration minDwell) {
        return new EqualCount(frames, clients, maxDwell, minDwell);
    }

    /** In random order and with random dwells. Outside simulations, {@code random} must be a {@code SecureRandom}. */
    static Strategy randomised(Strategy plain, RandomGenerator random) {
        return new Randomised(plain, random);
    }
}

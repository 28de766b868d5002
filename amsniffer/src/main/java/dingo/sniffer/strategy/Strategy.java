package dingo.sniffer.strategy;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.schedule.Schedule;
import java.time.Duration;
import java.util.List;

/** Plans a lone sniffer's next cycle. */
@FunctionalInterface
public interface Strategy {
    /** Plans from each channel's latest count, in ascending order; one not yet listened to is all zero. */
    Schedule next(List<ChannelCount> latest);

    /** The same dwell on every channel. */
    static Strategy equal(Duration cycle, Duration minDwell) {
        return new Proportional(cycle, minDwell, count -> 0);
    }

    /** Dwell in proportion to frames per unit of time listened. */
    static Strategy proportional(Duration cycle, Duration minDwell) {
        return new Proportional(cycle, minDwell, ChannelCount::frames);
    }
}

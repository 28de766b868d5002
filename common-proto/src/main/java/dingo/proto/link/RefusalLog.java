package dingo.proto.link;

import dingo.runtime.core.Counters;
import dingo.runtime.core.Throttle;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts refused datagrams, and logs each kind of refusal at most once in ten seconds. */
final class RefusalLog {
    private static final Logger LOG = LoggerFactory.getLogger(RefusalLog.class);

    private final Counters<LinkCounter> counters;
    private final Map<LinkCounter, Throttle> throttles = new EnumMap<>(LinkCounter.class);

    RefusalLog(Counters<LinkCounter> counters) {
        this.counters = counters;
    }

    void refuse(LinkCounter reason, InetSocketAddress from, long nowUs) {
        counters.increment(reason);
        if (reason.explanation.isEmpty()) return;
        if (throttles
                .computeIfAbsent(reason, r -> new Throttle(Duration.ofSeconds(10)))
                .allows(nowUs)) {
            LOG.warn(
                    "Dropped a datagram from {}:{}: {} ({} so far)",
                    from.getHostString(),
                    from.getPort(),
                    reason.explanation,
                    counters.get(reason));
        }
    }
}

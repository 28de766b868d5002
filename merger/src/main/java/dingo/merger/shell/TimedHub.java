package dingo.merger.shell;

import dingo.merger.hub.Hub;
import dingo.proto.run.Inlet;
import dingo.proto.run.Micros;
import dingo.proto.run.Ticker;
import dingo.proto.shell.SystemTime;
import java.net.InetSocketAddress;

/** Tells a hub how long each turn of its loop took: from the first datagram to the end of the tick. */
final class TimedHub implements Inlet, Ticker {
    private final Hub hub;
    private long turnFromUs = Micros.NEVER;

    TimedHub(Hub hub) {
        this.hub = hub;
    }

    @Override
    public void receive(byte[] datagram, InetSocketAddress from, long nowUs) {
        turnFromUs = Math.min(turnFromUs, nowUs);
        hub.receive(datagram, from, nowUs);
    }

    @Override
    public long tick(long nowUs) {
        long fromUs = Math.min(turnFromUs, nowUs);
        turnFromUs = Micros.NEVER;
        long dueUs = hub.tick(nowUs);
        hub.worked(fromUs, SystemTime.nowUs());
        return dueUs;
    }
}

package dingo.merger.shell;

import dingo.merger.core.MergerCore;
import dingo.runtime.core.DatagramReceiver;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import dingo.runtime.shell.SystemTime;
import java.net.InetSocketAddress;

/** Tells a hub how long each turn of its loop took: from the first datagram to the end of the tick. */
final class TimedCore implements DatagramReceiver, Ticker {
    private final MergerCore mergerCore;
    private long turnFromUs = Micros.NEVER;

    TimedCore(MergerCore mergerCore) {
        this.mergerCore = mergerCore;
    }

    @Override
    public void receive(byte[] datagram, InetSocketAddress from, long nowUs) {
        turnFromUs = Math.min(turnFromUs, nowUs);
        mergerCore.receive(datagram, from, nowUs);
    }

    @Override
    public long tick(long nowUs) {
        long fromUs = Math.min(turnFromUs, nowUs);
        turnFromUs = Micros.NEVER;
        long dueUs = mergerCore.tick(nowUs);
        mergerCore.worked(fromUs, SystemTime.nowUs());
        return dueUs;
    }
}

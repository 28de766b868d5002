package dingo.testbed.drill.shell;

import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.UdpSocket;
import dingo.testbed.shell.LoopbackSite;
import java.net.InetSocketAddress;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Stands at fixed loopback addresses for a daemon whose port changes with each run, and loses datagrams on request. */
final class LossyLink {
    private final EventLoop loop;
    private final SplittableRandom random = new SplittableRandom(1);
    private final AtomicLong lost = new AtomicLong();
    private volatile @Nullable InetSocketAddress server;
    private volatile double lostShare;

    LossyLink(EventLoop loop) {
        this.loop = loop;
    }

    /** An address for one client at a time. */
    InetSocketAddress newDoor() {
        UdpSocket front = loop.bind(LoopbackSite.ANY_PORT);
        UdpSocket back = loop.bind(LoopbackSite.ANY_PORT);
        var client = new AtomicReference<InetSocketAddress>();
        front.deliverTo((datagram, from, nowUs) -> {
            client.set(from);
            pass(datagram, back, server);
        });
        back.deliverTo((datagram, from, nowUs) -> pass(datagram, front, client.get()));
        return front.address();
    }

    /** With null, nothing is passed on: a dead daemon's port may soon be someone else's. */
    void pointAt(@Nullable InetSocketAddress daemon) {
        server = daemon;
    }

    void lose(double share) {
        lostShare = share;
    }

    long lost() {
        return lost.get();
    }

    private void pass(byte[] datagram, UdpSocket through, @Nullable InetSocketAddress to) {
        if (to == null) return;
        if (random.nextDouble() < lostShare) lost.incrementAndGet();
        else through.send(datagram, to);
    }
}

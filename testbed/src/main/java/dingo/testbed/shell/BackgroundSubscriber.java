package dingo.testbed.shell;

import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.stream.Subscription;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.UdpSocket;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.function.Supplier;

/** A subscriber on a thread of its own, which hands every frame to a handler there. */
public final class BackgroundSubscriber {
    private final EventLoop loop = new EventLoop("subscriber");
    private final Subscription subscription;

    BackgroundSubscriber(InetSocketAddress merger, KeyRing keys, String filter, Subscription.Handler handler) {
        UdpSocket socket = loop.socketFor(merger);
        subscription =
                new Subscription(Identity.of("testbed"), keys, new SecureRandom(), merger, socket, filter, handler);
        socket.deliverTo(subscription);
        loop.start(subscription);
    }

    public void awaitLease() throws IOException, InterruptedException {
        Await.until("the subscription is granted", () -> ask(subscription::isLeased));
    }

    /** Asks something of the handler's state, on its thread. */
    public <T> T ask(Supplier<T> question) {
        return loop.call(nowUs -> question.get());
    }

    public void execute(Runnable task) {
        loop.execute(nowUs -> task.run());
    }

    public long missed() {
        return ask(subscription::missed);
    }

    void close() {
        loop.close();
    }
}

package dingo.runtime.core;

import java.net.InetSocketAddress;

/** Where a core takes datagrams. It never throws on bad ones: it counts them. */
@FunctionalInterface
public interface DatagramReceiver {
    void receive(byte[] datagram, InetSocketAddress from, long nowUs);
}

package dingo.runtime.core;

import java.net.InetSocketAddress;

/** Where a core puts datagrams. Like UDP, it never blocks and may lose them. */
@FunctionalInterface
public interface DatagramSender {
    void send(byte[] datagram, InetSocketAddress to);
}

package dingo.proto.run;

import java.net.InetSocketAddress;

/** Where a core takes datagrams. It never throws on bad ones: it counts them. */
@FunctionalInterface
public interface Inlet {
    void receive(byte[] datagram, InetSocketAddress from, long nowUs);
}

package dingo.sniffer.core;

import dingo.proto.run.Outlet;
import java.net.InetSocketAddress;

/** Where another daemon is, and the socket by which to reach it. */
public record Route(InetSocketAddress address, Outlet outlet) {}

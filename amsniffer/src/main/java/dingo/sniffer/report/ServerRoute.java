package dingo.sniffer.report;

import dingo.runtime.core.DatagramSender;
import java.net.InetSocketAddress;

/** Where another daemon is, and the socket by which to reach it. */
public record ServerRoute(InetSocketAddress address, DatagramSender datagramSender) {}

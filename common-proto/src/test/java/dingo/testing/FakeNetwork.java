package dingo.testing;

import dingo.runtime.core.DatagramReceiver;
import dingo.runtime.core.DatagramSender;
import dingo.runtime.core.Ticker;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Predicate;

/** Joins cores in memory, on a clock that the test moves. Datagrams take 100 µs and pass through {@link #fault}. */
public final class FakeNetwork {
    public record Datagram(byte[] bytes, InetSocketAddress from, InetSocketAddress to, long dueUs, long serial) {}

    private final Map<InetSocketAddress, DatagramReceiver> receivers = new HashMap<>();
    private final List<Ticker> tickers = new ArrayList<>();
    private final PriorityQueue<Datagram> inFlight =
            new PriorityQueue<>(Comparator.comparingLong(Datagram::dueUs).thenComparingLong(Datagram::serial));
    private final List<Datagram> sent = new ArrayList<>();
    private Predicate<Datagram> loses = datagram -> false;
    private long nowUs = 1_780_000_000_000_000L;

    public static InetSocketAddress address(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }

    public long nowUs() {
        return nowUs;
    }

    public DatagramSender datagramSender(InetSocketAddress from) {
        return (bytes, to) -> {
            var datagram = new Datagram(bytes, from, to, nowUs + 100, sent.size());
            sent.add(datagram);
            if (!loses.test(datagram)) inFlight.add(datagram);
        };
    }

    /** Replaces whatever listened at the address, as a restart does. */
    public void attach(InetSocketAddress address, DatagramReceiver receiver) {
        receivers.put(address, receiver);
    }

    public void add(Ticker ticker) {
        tickers.add(ticker);
    }

    public void remove(Ticker ticker) {
        tickers.remove(ticker);
    }

    /** Loses the datagrams for which the rule holds. */
    public void fault(Predicate<Datagram> rule) {
        loses = rule;
    }

    /** Every datagram so far, lost or not. */
    public List<Datagram> sent() {
        return sent;
    }

    public void run(long durationUs) {
        long endUs = nowUs + durationUs;
        while (true) {
            while (!inFlight.isEmpty() && inFlight.peek().dueUs() <= nowUs) {
                Datagram datagram = inFlight.remove();
                DatagramReceiver receiver = receivers.get(datagram.to());
                if (receiver != null) receiver.receive(datagram.bytes(), datagram.from(), nowUs);
            }
            long nextUs = endUs;
            for (Ticker ticker : tickers) nextUs = Math.min(nextUs, ticker.tick(nowUs));
            if (nowUs == endUs) return;
            if (!inFlight.isEmpty()) nextUs = Math.min(nextUs, inFlight.peek().dueUs());
            nowUs = Math.max(nowUs + 1, nextUs);
        }
    }
}

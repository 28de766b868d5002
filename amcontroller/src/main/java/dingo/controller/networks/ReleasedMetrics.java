package dingo.controller.networks;

import dingo.proto.control.ControlMessage.Client;
import dingo.proto.control.ControlMessage.Network;
import dingo.proto.metrics.Metric;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Works out, from what a sniffer of version 1 reports, the later metrics that the built-in rules ask for. */
public final class ReleasedMetrics {
    private ReleasedMetrics() {}

    /** Returns a later sniffer's network as it is. {@code heard} are all the networks of the same report. */
    public static Network complete(Network network, List<Network> heard) {
        Map<String, Long> values = network.values();
        boolean lacksShares = values.containsKey(Metric.UNEXPLAINED_AIRTIME.word())
                && values.containsKey(Metric.AIRTIME.word())
                && !values.containsKey(Metric.NOISE_AIRTIME.word());
        if (!lacksShares && network.clients().stream().noneMatch(ReleasedMetrics::isReleased)) return network;
        return new Network(
                network.bssid(),
                network.mhz(),
                network.listenedMs(),
                network.tier(),
                lacksShares ? withShares(network, heard) : values,
                network.target(),
                network.clients().stream().map(ReleasedMetrics::complete).toList(),
                network.kind());
    }

    /** With no channel busy time, version 1 counts other networks as unexplained, and so they are taken out here. */
    private static Map<String, Long> withShares(Network network, List<Network> heard) {
        long airtime = value(network.values(), Metric.AIRTIME);
        List<Network> sharing =
                heard.stream().filter(other -> other.mhz() == network.mhz()).toList();
        long own = sharing.stream()
                .mapToLong(other -> value(other.values(), Metric.OWN_AIRTIME))
                .sum();
        long explained = airtime - value(network.values(), Metric.UNEXPLAINED_AIRTIME);
        long traffic = Math.min(airtime, Math.max(explained, own));
        long largest = sharing.stream()
                .flatMap(other -> other.clients().stream())
                .mapToLong(client -> value(client.values(), Metric.CLIENT_AIRTIME))
                .max()
                .orElse(0);
        var values = new LinkedHashMap<>(network.values());
        values.put(Metric.NOISE_AIRTIME.word(), airtime - traffic);
        if (airtime > 0) values.put(Metric.TRAFFIC_SHARE.word(), 100 * traffic / airtime);
        if (traffic > 0) values.put(Metric.LARGEST_SHARE.word(), Math.min(100, 100 * largest / traffic));
        return values;
    }

    /** A later sniffer gives the number of data frames whenever it gives their loss. */
    private static boolean isReleased(Client client) {
        return client.values().containsKey(Metric.LOSS.word())
                && !client.values().containsKey(Metric.DATA_FRAMES.word());
    }

    /** A rate is never below its stream rate, so a link that is slow by the one is slow by the other. */
    private static Client complete(Client client) {
        if (!isReleased(client)) return client;
        var values = new LinkedHashMap<>(client.values());
        values.put(Metric.RETRIES.word(), value(values, Metric.LOSS));
        if (values.containsKey(Metric.RATE.word())) values.put(Metric.STREAM_RATE.word(), value(values, Metric.RATE));
        return new Client(client.address(), client.frames(), values);
    }

    private static long value(Map<String, Long> values, Metric metric) {
        return values.getOrDefault(metric.word(), 0L);
    }
}

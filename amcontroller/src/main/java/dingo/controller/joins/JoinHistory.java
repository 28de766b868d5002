package dingo.controller.joins;

import dingo.proto.control.ControlMessage;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The latest attempts of every client. When it is full, it forgets the client heard longest ago. Owned by one thread. */
public final class JoinHistory {
    public static final int MAX_ATTEMPTS = 16_384;
    public static final int MAX_ATTEMPTS_A_CLIENT = 512;

    private record Key(String zone, String client) {}

    private final Map<Key, ClientJoins> clients = new LinkedHashMap<>();
    private final Map<Key, ClientJoins> changed = new LinkedHashMap<>();
    private int attempts;
    private long forgotten;

    /** {@code shiftUs} brings the radio's stamps to the controller's clock. */
    public void add(String radio, String zone, ControlMessage.Join sent, long shiftUs) {
        Join.of(radio, sent, shiftUs).ifPresent(join -> add(new Key(zone, sent.client()), join, sent.startUs()));
    }

    /**
     * Ends a period, and hands over each trouble that has grown, with its zone.
     *
     * @param last whether nothing more will be heard, so that there is no success to wait for
     */
    public void examine(boolean last, BiConsumer<String, JoinTrouble> troubles) {
        changed.forEach((key, client) -> client.examine(last).forEach(each -> troubles.accept(key.zone(), each)));
        changed.values().removeIf(client -> !client.isWaiting());
    }

    /** A client's failures at an access point that no success has followed. */
    public Optional<JoinTrouble> failures(String zone, String bssid, String client) {
        return find(zone, client).flatMap(joins -> joins.failures(bssid));
    }

    /** How often an access point has answered a client since it last joined. */
    public int answers(String zone, String bssid, String client) {
        return find(zone, client).map(joins -> joins.answers(bssid)).orElse(0);
    }

    /** One client's attempts in order of time, each once. */
    public List<Join> of(String zone, String client) {
        return find(zone, client).map(ClientJoins::distinct).orElse(List.of());
    }

    /** Every client's attempts in order of time, each once. */
    public List<Join> all() {
        return clients.values().stream()
                .flatMap(client -> client.distinct().stream())
                .sorted(Comparator.comparingLong(Join::startUs))
                .toList();
    }

    /** Whether it has had to forget attempts, or keeps as many of some client's as it can. */
    public boolean overflowed() {
        return forgotten > 0 || clients.values().stream().anyMatch(each -> each.size() == MAX_ATTEMPTS_A_CLIENT);
    }

    private void add(Key key, Join join, long stampUs) {
        ClientJoins client = Objects.requireNonNullElseGet(clients.remove(key), ClientJoins::new);
        clients.put(key, client);
        changed.put(key, client);
        attempts -= client.size();
        client.add(join, stampUs);
        attempts += client.size();
        while (attempts > MAX_ATTEMPTS) {
            Key oldest = clients.keySet().iterator().next();
            attempts -= Objects.requireNonNull(clients.remove(oldest)).size();
            changed.remove(oldest);
            forgotten++;
        }
    }

    private Optional<ClientJoins> find(String zone, String client) {
        return Optional.ofNullable(clients.get(new Key(zone, client)));
    }
}

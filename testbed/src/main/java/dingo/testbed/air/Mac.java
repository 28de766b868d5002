package dingo.testbed.air;

/** Works through each station's queues, one {@link Exchange} at a time. */
final class Mac {
    private final EventQueue events;
    private final Medium medium;
    private final SeededRandom random;
    private long droppedQueueFull;

    Mac(EventQueue events, Medium medium, SeededRandom random) {
        this.events = events;
        this.medium = medium;
        this.random = random;
    }

    void send(Station from, Packet packet) {
        if (!from.offer(packet)) droppedQueueFull++;
        if (!from.busy) startNext(from);
    }

    long droppedQueueFull() {
        return droppedQueueFull;
    }

    private void startNext(Station station) {
        Packet packet = station.poll();
        station.busy = packet != null;
        if (packet != null) new Exchange(events, medium, random, station, packet, () -> startNext(station)).begin();
    }
}

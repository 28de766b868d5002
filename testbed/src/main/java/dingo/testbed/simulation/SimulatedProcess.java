package dingo.testbed.simulation;

import dingo.runtime.core.DatagramReceiver;
import dingo.runtime.core.DatagramSender;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import dingo.testbed.air.Air;
import dingo.testbed.air.SkewedClock;
import java.net.InetSocketAddress;

/** One run of one process: stands in for a shell, and ticks its core after input and at its deadlines only. */
final class SimulatedProcess implements DatagramSender {
    final String name;
    final InetSocketAddress address;
    private final Air air;
    private final SimulatedNetwork network;
    private final SkewedClock clock;
    private DatagramReceiver receiver = (datagram, from, nowUs) -> {};
    private Ticker ticker = nowUs -> Micros.NEVER;
    private long timerAtUs = Micros.NEVER;
    private boolean alive = true;

    SimulatedProcess(Air air, SimulatedNetwork network, String name, InetSocketAddress address, SkewedClock clock) {
        this.air = air;
        this.network = network;
        this.name = name;
        this.address = address;
        this.clock = clock;
    }

    void start(DatagramReceiver coreReceiver, Ticker coreTicker) {
        receiver = coreReceiver;
        ticker = coreTicker;
        tick();
    }

    /** As kill -9: nothing more is sent, received or ticked. */
    void kill() {
        alive = false;
        network.remove(this);
    }

    boolean isAlive() {
        return alive;
    }

    /** On this host's own clock. */
    long nowUs() {
        return clock.localUs(air.nowUs());
    }

    @Override
    public void send(byte[] datagram, InetSocketAddress to) {
        if (alive) network.send(this, datagram, to);
    }

    void receive(byte[] datagram, InetSocketAddress from) {
        receiver.receive(datagram, from, nowUs());
        tick();
    }

    void tick() {
        if (!alive) return;
        long dueUs = ticker.tick(nowUs());
        // A timer that fires too early only causes a spare tick, which is cheaper than moving it each time.
        if (dueUs >= timerAtUs) return;
        timerAtUs = dueUs;
        air.at(clock.trueUs(Math.max(dueUs, nowUs() + 1)), () -> {
            if (timerAtUs != dueUs) return;
            timerAtUs = Micros.NEVER;
            tick();
        });
    }
}

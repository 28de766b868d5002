package dingo.testbed.simulation;

import dingo.testbed.air.Air;
import dingo.testbed.air.SkewedClock;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;

/** Carries one deployment's datagrams between its processes, as events on the air. */
public final class SimulatedNetwork {
    /** A switched LAN's one-way delay. */
    public static final long LATENCY_US = 200;

    private static final int FIRST_PORT = 1024;
    private static final int PORTS = 65_536 - FIRST_PORT;

    /** Decides the fate of each datagram. Processes are named as their radios, or "merger" or "amcontroller". */
    @FunctionalInterface
    public interface Path {
        Path CLEAN = (from, to, datagram, deliverAfterUs) -> deliverAfterUs.accept(LATENCY_US);

        /** Calls {@code deliverAfterUs} once for each copy that is to arrive: never to lose it, twice to repeat it. */
        void carry(String from, String to, byte[] datagram, LongConsumer deliverAfterUs);

        /** Loses and repeats these shares of all datagrams, and delays each by up to {@code jitterUs} more. */
        static Path lossy(long seed, double lost, double repeated, long jitterUs) {
            var random = new SplittableRandom(seed);
            return (from, to, datagram, deliverAfterUs) -> {
                if (random.nextDouble() < lost) return;
                int copies = random.nextDouble() < repeated ? 2 : 1;
                for (int i = 0; i < copies; i++) deliverAfterUs.accept(LATENCY_US + random.nextLong(jitterUs + 1));
            };
        }
    }

    private final Air air;
    private final Map<InetSocketAddress, SimulatedProcess> processes = new HashMap<>();
    private Path path = Path.CLEAN;
    private int addresses;

    SimulatedNetwork(Air air) {
        this.air = air;
    }

    /** Applies to the datagrams sent from now on. */
    public void setPath(Path next) {
        path = next;
    }

    InetSocketAddress newAddress() {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), FIRST_PORT + addresses++ % PORTS);
    }

    SimulatedProcess boot(String name, InetSocketAddress address, SkewedClock clock) {
        var process = new SimulatedProcess(air, this, name, address, clock);
        processes.put(address, process);
        return process;
    }

    void remove(SimulatedProcess process) {
        processes.remove(process.address, process);
    }

    void send(SimulatedProcess from, byte[] datagram, InetSocketAddress to) {
        SimulatedProcess target = processes.get(to);
        if (target == null) return;
        // Looked up again on arrival: a datagram for a server that has since restarted reaches its successor.
        Runnable arrive = () -> {
            SimulatedProcess present = processes.get(to);
            if (present != null) present.receive(datagram.clone(), from.address);
        };
        path.carry(from.name, target.name, datagram, delayUs -> air.at(air.nowUs() + delayUs, arrive));
    }
}

package dingo.api;

import dingo.error.Failure;
import dingo.proto.filter.Filter;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.stream.Subscription;
import dingo.runtime.core.Micros;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.UdpSocket;
import dingo.runtime.text.Text;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A subscription to a merger's stream. Either side may start first or restart. Any thread may call any method.
 *
 * <pre>{@code
 * try (var subscriber = Subscriber.to("127.0.0.1:7400").filter("type=beacon").open()) {
 *     while (true) subscriber.next(Duration.ofSeconds(1)).ifPresent(System.out::println);
 * }
 * }</pre>
 */
public final class Subscriber implements AutoCloseable {
    private static final int MAX_WAITING_FRAMES = 100_000;
    private static final int MAX_KEY_FILE_BYTES = 1 << 20;

    private final EventLoop loop;
    private final Subscription subscription;
    private final FrameBuffer backlog = new FrameBuffer(MAX_WAITING_FRAMES);
    private volatile long droppedByMerger;
    private volatile boolean leased;
    private volatile boolean closed;

    private Subscriber(InetSocketAddress merger, KeyRing keys, Filter filter) {
        loop = new EventLoop("dingo-subscriber");
        UdpSocket socket;
        try {
            socket = loop.socketFor(merger);
        } catch (Failure e) {
            loop.close();
            throw e;
        }
        var random = new SecureRandom();
        var identity = Identity.of("java-" + HexFormat.of().toHexDigits(random.nextInt()));
        subscription = new Subscription(identity, keys, random, merger, socket, filter.toString(), backlog);
        loop.start(this::tick);
        socket.deliverTo(subscription);
    }

    /**
     * Begins the settings of a subscriber.
     *
     * @param address the merger's {@code HOST:PORT}, with an IPv6 address in brackets
     * @throws IllegalArgumentException if it is malformed, or the host is unknown
     */
    public static Builder to(String address) {
        InetSocketAddress merger = Addresses.parse(address);
        if (merger.getPort() == 0) throw new IllegalArgumentException("no merger listens on port 0");
        return new Builder(merger);
    }

    /**
     * The next frame, or empty if none came in time.
     *
     * @throws IOException once closed; or if the merger refused, in which case the subscriber keeps asking
     */
    public Optional<Frame> next(Duration timeout) throws IOException, InterruptedException {
        return backlog.next(timeout);
    }

    /** Whether the merger has accepted and still answers. A merger with another key never does. */
    public boolean isConnected() {
        return leased && !closed;
    }

    /**
     * Frames lost so far because they were not taken in time. Those from before the subscription began, or from while
     * the merger had forgotten it, cannot be counted.
     */
    public long missed() {
        return droppedByMerger + backlog.droppedFull();
    }

    /** Ends the subscription and any wait in {@link #next}. Closing again does nothing. */
    @Override
    public void close() {
        if (!backlog.close()) return;
        closed = true;
        loop.call(nowUs -> {
            subscription.stop();
            return true;
        });
        loop.close();
    }

    private long tick(long nowUs) {
        if (closed) return Micros.NEVER;
        long dueUs = subscription.tick(nowUs);
        droppedByMerger = subscription.missed();
        leased = subscription.isLeased();
        return dueUs;
    }

    /** The settings of a subscriber. */
    public static final class Builder {
        private final InetSocketAddress merger;
        private Filter filter = Filter.ALL;
        private @Nullable Path keyFile;
        private boolean insecure;

        private Builder(InetSocketAddress merger) {
            this.merger = merger;
        }

        /** A file from {@code merger keygen}; a read-only key is enough. */
        public Builder keyFile(Path file) {
            keyFile = Objects.requireNonNull(file);
            return this;
        }

        /**
         * Asks only for some frames, in the words of {@code merger subscribe --filter}.
         *
         * @throws IllegalArgumentException if it is malformed
         */
        public Builder filter(String text) {
            filter = Filter.parse(text);
            return this;
        }

        /** Allows a merger beyond loopback with no key. */
        public Builder insecure() {
            insecure = true;
            return this;
        }

        /**
         * Starts subscribing, and returns without waiting for the merger.
         *
         * @throws IOException if the key file is unusable, or no socket can be opened
         * @throws IllegalStateException if the merger is beyond loopback, with neither a key nor {@link #insecure}
         */
        public Subscriber open() throws IOException {
            try {
                return new Subscriber(merger, keys(), filter);
            } catch (Failure e) {
                throw new IOException(e.getMessage(), e.getCause());
            }
        }

        private KeyRing keys() {
            if (keyFile != null) return KeyRing.parse(Text.read(keyFile, MAX_KEY_FILE_BYTES), keyFile.toString());
            if (insecure || merger.getAddress().isLoopbackAddress()) return KeyRing.NONE;
            throw new IllegalStateException(
                    Addresses.format(merger) + " is not loopback, so it needs keyFile() (or insecure())");
        }
    }
}

package dingo.runtime.shell;

import dingo.error.Failure;
import dingo.proto.link.Link;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Throttle;
import dingo.runtime.core.Ticker;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one thread that owns a core. It hands the core each datagram and each task, and ticks it afterwards and at its
 * deadlines. Open the sockets, build the core on them, then {@link #start}.
 */
public final class EventLoop implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EventLoop.class);
    /** The kernel grants at most net.core.rmem_max. */
    private static final int SOCKET_BUFFER_BYTES = 8 << 20;

    private static final int DATAGRAMS_PER_READ = 256;
    private static final long RETRY_US = 100 * Micros.MILLISECOND;

    private final EventLoopGroup group;
    private final Throttle faultLog = new Throttle(Duration.ofSeconds(10));
    private Ticker ticker = nowUs -> Micros.NEVER;
    private @Nullable Future<?> timer;
    private long timerAtUs = Micros.NEVER;

    public EventLoop(String threadName) {
        group = new MultiThreadIoEventLoopGroup(
                1, new DefaultThreadFactory(threadName, true), NioIoHandler.newFactory());
    }

    /** A server's socket. */
    public UdpSocket bind(InetSocketAddress address) {
        var socket = new UdpSocket(this);
        // One byte more than a datagram may have, so that a longer one is refused and not silently cut.
        var reads = new FixedRecvByteBufAllocator(Link.MAX_DATAGRAM + 1).maxMessagesPerRead(DATAGRAMS_PER_READ);
        ChannelFuture bound = new Bootstrap()
                .group(group)
                .channel(NioDatagramChannel.class)
                .option(ChannelOption.ALLOCATOR, Buffers.POOL)
                .option(ChannelOption.RECVBUF_ALLOCATOR, reads)
                .option(ChannelOption.SO_RCVBUF, SOCKET_BUFFER_BYTES)
                .option(ChannelOption.AUTO_READ, false)
                .handler(socket.handler())
                .bind(address)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) throw new Failure("cannot listen on " + Addresses.format(address), bound.cause());
        socket.attach(bound.channel());
        return socket;
    }

    /** A client's socket, on a free port. It is bound to loopback if the server is there. */
    public UdpSocket socketFor(InetSocketAddress server) {
        InetAddress host = server.getAddress();
        InetAddress local = host instanceof Inet4Address ? InetAddress.getLoopbackAddress() : host;
        return bind(host.isLoopbackAddress() ? new InetSocketAddress(local, 0) : new InetSocketAddress(0));
    }

    public void start(Ticker core) {
        execute(nowUs -> ticker = core);
    }

    /** Runs a task on the loop's thread, handing it the time. Does nothing once the loop is closed. */
    public void execute(LongConsumer task) {
        try {
            group.execute(() -> {
                guarded(task);
                tick();
            });
        } catch (RejectedExecutionException e) {
            LOG.debug("The loop has stopped", e);
        }
    }

    /** Asks the core something from another thread, and waits for the answer. */
    public <T> T call(LongFunction<T> question) {
        var answer = new CompletableFuture<T>();
        group.execute(() -> {
            try {
                answer.complete(question.apply(SystemTime.nowUs()));
            } catch (RuntimeException e) {
                answer.completeExceptionally(e);
            }
            tick();
        });
        try {
            return answer.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Waits until the core says yes, for at most the given time. Returns its last answer. */
    public boolean await(BooleanSupplier condition, Duration limit) {
        long deadlineUs = SystemTime.nowUs() + Micros.of(limit);
        while (!call(nowUs -> condition.getAsBoolean())) {
            if (SystemTime.nowUs() >= deadlineUs) return false;
            LockSupport.parkNanos(5_000_000);
        }
        return true;
    }

    EventLoopGroup group() {
        return group;
    }

    @Override
    public void close() {
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(2, TimeUnit.SECONDS);
    }

    void tick() {
        long nowUs = SystemTime.nowUs();
        long dueUs;
        try {
            dueUs = ticker.tick(nowUs);
        } catch (RuntimeException e) {
            report(e);
            dueUs = nowUs + RETRY_US;
        }
        // A timer that fires too early only causes a spare tick, which is cheaper than moving it each time.
        if (dueUs >= timerAtUs || group.isShuttingDown()) return;
        if (timer != null) timer.cancel(false);
        timerAtUs = dueUs;
        timer = group.schedule(this::expire, dueUs - SystemTime.nowUs(), TimeUnit.MICROSECONDS);
    }

    void guarded(LongConsumer task) {
        try {
            task.accept(SystemTime.nowUs());
        } catch (RuntimeException e) {
            report(e);
        }
    }

    private void expire() {
        timer = null;
        timerAtUs = Micros.NEVER;
        tick();
    }

    private void report(RuntimeException bug) {
        if (faultLog.allows(SystemTime.nowUs())) LOG.error("An internal error; carrying on. Please report it", bug);
    }

    private static final class Buffers {
        /** One small arena: the default pool alone would outweigh a sniffer's heap. */
        static final PooledByteBufAllocator POOL = new PooledByteBufAllocator(true, 0, 1, 8192, 5, 64, 16, true);
    }
}

package dingo.runtime.shell;

import dingo.error.Failure;
import dingo.runtime.core.Counters;
import dingo.runtime.http.AccessGuard;
import dingo.runtime.http.HttpCounter;
import dingo.runtime.http.Router;
import dingo.runtime.http.Token;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import java.net.InetSocketAddress;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Serves a router on a thread of its own, so a handler may wait for a core. Needs netty-codec-http. */
public final class HttpServer implements AutoCloseable {
    private static final int MAX_BODY_BYTES = 64 << 10;
    private static final int MAX_CONNECTIONS = 64;
    private static final int CONNECTION_SECONDS = 30;

    private final EventLoop loop = new EventLoop("http");
    private final Counters<HttpCounter> counters = new Counters<>(HttpCounter.class);
    private final Set<Channel> connections = new LinkedHashSet<>();
    private final InetSocketAddress address;

    /** Port 0 takes any free port. */
    public HttpServer(InetSocketAddress listen, @Nullable Token token, Router router) {
        var guard = new AccessGuard(listen.getHostString(), token);
        ChannelFuture bound = new ServerBootstrap()
                .group(loop.group())
                .channel(NioServerSocketChannel.class)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        admit(channel, new HttpExchange(guard, router, counters));
                    }
                })
                .bind(listen)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            loop.close();
            throw new Failure("cannot serve HTTP on " + Addresses.format(listen), bound.cause());
        }
        int port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
        address = new InetSocketAddress(listen.getAddress(), port);
    }

    public InetSocketAddress address() {
        return address;
    }

    public Counters<HttpCounter> counters() {
        return counters;
    }

    @Override
    public void close() {
        loop.close();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Closing has no failure to act on.
    private void admit(Channel channel, HttpExchange exchange) {
        // The oldest gives way, so that idle connections cannot lock the operator out.
        if (connections.size() >= MAX_CONNECTIONS) drop(connections.iterator().next(), HttpCounter.DROPPED_CROWDED_OUT);
        connections.add(channel);
        Future<?> deadline = channel.eventLoop()
                .schedule(() -> drop(channel, HttpCounter.DROPPED_TOO_SLOW), CONNECTION_SECONDS, TimeUnit.SECONDS);
        channel.closeFuture().addListener(closed -> {
            deadline.cancel(false);
            connections.remove(channel);
        });
        channel.pipeline().addLast(new HttpServerCodec(), new HttpObjectAggregator(MAX_BODY_BYTES), exchange);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void drop(Channel channel, HttpCounter reason) {
        counters.increment(reason);
        connections.remove(channel);
        channel.close();
    }
}

package dingo.runtime.shell;

import dingo.runtime.core.Counters;
import dingo.runtime.http.AccessGuard;
import dingo.runtime.http.HttpCounter;
import dingo.runtime.http.Request;
import dingo.runtime.http.Response;
import dingo.runtime.http.Router;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers the first request of a connection, and closes it. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close leaves nothing to do.
final class HttpExchange extends SimpleChannelInboundHandler<FullHttpRequest> {
    private static final Logger LOG = LoggerFactory.getLogger(HttpExchange.class);

    private final AccessGuard guard;
    private final Router router;
    private final Counters<HttpCounter> counters;
    private boolean answered;

    HttpExchange(AccessGuard guard, Router router, Counters<HttpCounter> counters) {
        this.guard = guard;
        this.router = router;
        this.counters = counters;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest message) {
        if (answered) return;
        answered = true;
        counters.increment(HttpCounter.REQUESTS);
        Response response = answer(message);
        byte[] body = response.body().getBytes(StandardCharsets.UTF_8);
        var reply = new DefaultFullHttpResponse(
                HttpVersion.HTTP_1_1, HttpResponseStatus.valueOf(response.status()), Unpooled.wrappedBuffer(body));
        reply.headers()
                .set("Content-Length", body.length)
                .set("Connection", "close")
                .set("Cache-Control", "no-store")
                .set("X-Content-Type-Options", "nosniff")
                .set("X-Frame-Options", "DENY");
        response.headers().forEach(reply.headers()::set);
        context.writeAndFlush(reply).addListener(ChannelFutureListener.CLOSE);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        LOG.debug("An HTTP connection failed", cause);
        context.close();
    }

    private Response answer(FullHttpRequest message) {
        Request request;
        try {
            request = decode(message);
        } catch (IllegalArgumentException e) {
            counters.increment(HttpCounter.MALFORMED);
            return Response.error(400, "the request is not valid HTTP");
        }
        Optional<Response> refusal = guard.refusal(request, router.isOpen(request));
        if (refusal.isPresent()) counters.increment(HttpCounter.REFUSED);
        try {
            return refusal.orElseGet(() -> router.answer(request));
        } catch (RuntimeException e) {
            LOG.error("An internal error in answering a request. Please report it", e);
            return Response.error(500, "an internal error; see the log");
        }
    }

    private static Request decode(FullHttpRequest message) {
        if (!message.decoderResult().isSuccess() || !message.uri().startsWith("/")) {
            throw new IllegalArgumentException("not a request");
        }
        var uri = new QueryStringDecoder(message.uri());
        List<String> path = Arrays.stream(uri.rawPath().substring(1).split("/", -1))
                .map(segment -> QueryStringDecoder.decodeComponent(segment.replace("+", "%2B")))
                .toList();
        var query = new HashMap<String, String>();
        uri.parameters().forEach((name, values) -> query.put(name, values.get(0)));
        var headers = new HashMap<String, String>();
        for (Map.Entry<String, String> header : message.headers()) {
            headers.merge(header.getKey().toLowerCase(Locale.ROOT), header.getValue(), (one, more) -> one + "," + more);
        }
        return new Request(
                message.method().name(), path, query, headers, message.content().toString(StandardCharsets.UTF_8));
    }
}

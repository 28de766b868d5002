package dingo.runtime.cli;

import dingo.error.Failure;
import dingo.runtime.http.Router;
import dingo.runtime.http.Token;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.HttpServer;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Where the daemon serves HTTP, and to whom. */
public final class HttpOptions {

    @Option(
            names = "--http",
            paramLabel = "HOST:PORT",
            description = "Where to serve HTTP (default 127.0.0.1, port 7480 for amcontroller and 7481 for merger).")
    private @Nullable InetSocketAddress address;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "The token that HTTP clients must show; needed off loopback.")
    private @Nullable Path tokenFile;

    /** The token, after checking that the address needs none if there is none. */
    public @Nullable Token token(CommandSpec command) {
        if (tokenFile != null) return Token.read(tokenFile);
        if (address == null || address.getAddress().isLoopbackAddress()) return null;
        throw new ParameterException(
                command.commandLine(),
                "--http " + Addresses.format(address) + " is not loopback, so it needs --token-file");
    }

    /** Returns null if no address was asked for and the usual one is taken: the daemon's own work matters more. */
    public @Nullable HttpServer serve(InetSocketAddress usual, @Nullable Token token, Router router) {
        Logger log = LoggerFactory.getLogger(HttpOptions.class);
        try {
            var server = new HttpServer(address == null ? usual : address, token, router);
            log.info("Serving HTTP at http://{}", Addresses.format(server.address()));
            return server;
        } catch (Failure e) {
            if (address != null) throw e;
            log.warn("Going on without HTTP, for which --http can name another port: {}", e.getMessage());
            return null;
        }
    }
}

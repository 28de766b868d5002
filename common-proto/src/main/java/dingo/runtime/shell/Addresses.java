package dingo.runtime.shell;

import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes {@code HOST:PORT}. An IPv6 address goes in brackets. */
public final class Addresses {
    private static final Pattern HOST_PORT = Pattern.compile("(?:\\[([^\\]]+)]|([^:\\s/]+)):(\\d{1,5})");

    private Addresses() {}

    public static InetSocketAddress parse(String text) {
        Matcher parts = HOST_PORT.matcher(text.strip());
        if (!parts.matches() || Integer.parseInt(parts.group(3)) > 65_535) {
            throw new IllegalArgumentException("'" + text + "' is not HOST:PORT, such as 127.0.0.1:7400");
        }
        String host = Objects.requireNonNullElse(parts.group(1), parts.group(2));
        var address = new InetSocketAddress(host, Integer.parseInt(parts.group(3)));
        if (address.isUnresolved()) throw new IllegalArgumentException("cannot find the host '" + host + "'");
        return address;
    }

    public static String format(InetSocketAddress address) {
        String host = address.getHostString();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }
}

package dingo.proto.link;

import java.nio.charset.StandardCharsets;

/** Who sends a datagram: a radio's id or a daemon's name, and its zone, the radios that can hear the same air. */
public record Identity(String name, String zone) {
    public static final String DEFAULT_ZONE = "default";
    public static final int MAX_BYTES = 63;

    public Identity {
        check(name);
        check(zone);
    }

    public static Identity of(String name) {
        return new Identity(name, DEFAULT_ZONE);
    }

    /** Control characters are refused here, once, so that a name is safe in any log line or terminal. */
    public static String check(String name) {
        int size = name.getBytes(StandardCharsets.UTF_8).length;
        if (size == 0 || size > MAX_BYTES || name.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(
                    "a name must be 1 to " + MAX_BYTES + " bytes long, with no control characters");
        }
        return name;
    }
}

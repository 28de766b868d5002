package dingo.proto.link;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** A shared secret and what its holder may do. The secret leaves this class only through {@link #spelling}. */
public final class Key {
    /** Its label goes into every derived value, so editing a key's text gives a different key and no more rights. */
    public enum Role {
        /** For the daemons. */
        FULL("dingo-full-1"),
        /** May subscribe, and nothing else. */
        READ("dingo-read-1");

        private final String label;

        Role(String label) {
            this.label = label;
        }
    }

    private static final int SECRET_BYTES = 32;
    private static final Pattern SECRET = Pattern.compile("[A-Za-z0-9_-]{43}");

    private final Role role;
    private final byte[] secret;
    private final int id;

    private Key(Role role, byte[] secret) {
        this.role = role;
        this.secret = secret;
        // An id of 0 means "no key" on the wire.
        id = ByteBuffer.wrap(derive("id", new byte[0])).getInt() | 1;
    }

    public static Key generate(Role role, RandomGenerator random) {
        byte[] secret = new byte[SECRET_BYTES];
        random.nextBytes(secret);
        return new Key(role, secret);
    }

    static Optional<Key> parse(String spelling) {
        String[] parts = spelling.split(":", 2);
        if (parts.length != 2 || !SECRET.matcher(parts[1]).matches()) return Optional.empty();
        return Arrays.stream(Role.values())
                .filter(role -> role.label.equals(parts[0]))
                .map(role -> new Key(role, Base64.getUrlDecoder().decode(parts[1])))
                .findFirst();
    }

    /** The line that a key file holds. */
    public String spelling() {
        return role.label + ":" + Base64.getUrlEncoder().withoutPadding().encodeToString(secret);
    }

    public Role role() {
        return role;
    }

    int id() {
        return id;
    }

    /** 32 bytes that depend on the secret, the purpose and the context, and reveal none of the others. */
    public byte[] derive(String purpose, byte[] context) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(secret, "HmacSHA256"));
            mac.update((role.label + " " + purpose + " ").getBytes(StandardCharsets.US_ASCII));
            return mac.doFinal(context);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has HmacSHA256", e);
        }
    }

    @Override
    public String toString() {
        return role.label + " key " + HexFormat.of().toHexDigits(id);
    }
}

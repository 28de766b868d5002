package dingo.proto.link;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Locale;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Builds and opens the datagrams of one sender's run: AES-256-GCM with a key, and as they are without one. */
final class DatagramCipher {
    static final int TAG_BYTES = 16;
    private static final int NONCE_BYTES = 12;

    /** Each direction has its own cipher key, so a datagram that is reflected at its sender means nothing. */
    enum Direction {
        UP,
        DOWN
    }

    private record Secret(Cipher cipher, SecretKeySpec key) {}

    private final int keyId;
    private final BootId boot;
    private final @Nullable Secret secret;

    DatagramCipher(@Nullable Key key, Direction direction, BootId boot) {
        this.boot = boot;
        keyId = key == null ? DatagramHeader.NO_KEY : key.id();
        String purpose = direction.name().toLowerCase(Locale.ROOT);
        try {
            secret = key == null
                    ? null
                    : new Secret(
                            Cipher.getInstance("AES/GCM/NoPadding"),
                            new SecretKeySpec(key.derive(purpose, boot.toBytes()), "AES"));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has AES-GCM", e);
        }
    }

    /** The same sender's run, under another key. */
    DatagramCipher under(Key other, Direction direction) {
        return new DatagramCipher(other, direction, boot);
    }

    boolean isFor(DatagramHeader header) {
        return header.keyId() == keyId && header.boot().equals(boot);
    }

    byte[] seal(int session, long sequence, int type, long token, byte[] names, ByteBuffer payload) {
        int bodyBytes = DatagramBody.FIXED_BYTES + names.length + payload.remaining();
        byte[] datagram = new byte[DatagramHeader.BYTES + bodyBytes + (secret == null ? 0 : TAG_BYTES)];
        ByteBuffer out = ByteBuffer.wrap(datagram);
        new DatagramHeader(keyId, boot, session, sequence).write(out);
        out.put((byte) type).putLong(token).put(names).put(payload);
        if (secret == null) return datagram;
        try {
            start(secret, Cipher.ENCRYPT_MODE, datagram)
                    .doFinal(datagram, DatagramHeader.BYTES, bodyBytes, datagram, DatagramHeader.BYTES);
            return datagram;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("could not encrypt a datagram", e);
        }
    }

    /** The body's plain bytes, or null if the datagram was not sealed by this sender as it stands. */
    @Nullable
    ByteBuffer open(byte[] datagram) {
        int size = datagram.length - DatagramHeader.BYTES;
        if (secret == null) return ByteBuffer.wrap(datagram, DatagramHeader.BYTES, size);
        if (size < TAG_BYTES) return null;
        try {
            return ByteBuffer.wrap(
                    start(secret, Cipher.DECRYPT_MODE, datagram).doFinal(datagram, DatagramHeader.BYTES, size));
        } catch (GeneralSecurityException e) {
            return null;
        }
    }

    private static Cipher start(Secret secret, int mode, byte[] datagram) throws GeneralSecurityException {
        var nonce = new GCMParameterSpec(8 * TAG_BYTES, datagram, DatagramHeader.NONCE_AT, NONCE_BYTES);
        secret.cipher().init(mode, secret.key(), nonce);
        secret.cipher().updateAAD(datagram, 0, DatagramHeader.BYTES);
        return secret.cipher();
    }
}

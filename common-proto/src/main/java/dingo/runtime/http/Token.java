package dingo.runtime.http;

import dingo.error.Failure;
import dingo.runtime.text.Text;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;

/** The secret that an HTTP client shows. */
public final class Token {
    private static final int MAX_FILE_BYTES = 4096;

    private final String authorization;

    private Token(String secret) {
        authorization = "Bearer " + secret;
    }

    public static Token read(Path file) {
        String secret = Text.read(file, MAX_FILE_BYTES).strip();
        if (!secret.matches("[!-~]{16,}")) {
            throw new Failure(file + " must hold one token of at least 16 ASCII characters, with no spaces");
        }
        return new Token(secret);
    }

    /** The value of the Authorization header. */
    public String authorization() {
        return authorization;
    }

    boolean isShownBy(Request request) {
        String shown = request.header("authorization").replaceFirst("^(?i)bearer +", "Bearer ");
        return MessageDigest.isEqual(
                shown.getBytes(StandardCharsets.UTF_8), authorization.getBytes(StandardCharsets.UTF_8));
    }
}

package dingo.runtime.text;

import dingo.error.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Text from files and from the network, made fit to use. */
public final class Text {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}\\\\]");

    private Text() {}

    /** Reads a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ends. */
    public static String read(Path file, int maxBytes) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(maxBytes + 1);
        } catch (IOException e) {
            throw new Failure("cannot read " + file, e);
        }
        if (bytes.length > maxBytes) throw new Failure(file + " is larger than the limit of " + maxBytes + " bytes");
        try {
            String text =
                    charsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return (text.startsWith("\uFEFF") ? text.substring(1) : text)
                    .replace("\r\n", "\n")
                    .replace('\r', '\n');
        } catch (CharacterCodingException e) {
            throw new Failure(file + " is neither UTF-8 nor UTF-16 text; save it as UTF-8");
        }
    }

    /** The text on one line, with nothing that a terminal would obey, and no key, as when one is typed for a file's name. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").replaceAll("(dingo-[a-z]+-\\d+:)[\\w-]{20,}", "$1...");
    }

    /** A stranger's bytes as text that shows them all. What is not UTF-8, or would not print as itself, is escaped. */
    public static String escaped(byte[] bytes) {
        var text = new StringBuilder();
        String decoded = new String(bytes, StandardCharsets.UTF_8);
        boolean utf8 = Arrays.equals(decoded.getBytes(StandardCharsets.UTF_8), bytes);
        Charset charset = utf8 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1;
        new String(bytes, charset).codePoints().forEach(point -> {
            String character = Character.toString(point);
            if ((utf8 || point < 128) && !UNPRINTABLE.matcher(character).matches()) {
                text.append(character);
            } else {
                text.append(HexFormat.of().withPrefix("\\x").formatHex(character.getBytes(charset)));
            }
        });
        return text.toString();
    }

    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) return StandardCharsets.UTF_8;
        if ((bytes[0] == -1 && bytes[1] == -2) || bytes[1] == 0) return StandardCharsets.UTF_16LE;
        return (bytes[0] == -2 && bytes[1] == -1) || bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}

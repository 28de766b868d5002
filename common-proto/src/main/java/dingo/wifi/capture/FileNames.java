package dingo.wifi.capture;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.StringJoiner;

/**
 * File names of any bytes. Java decodes arguments and encodes paths by the locale, and loses each byte that does not
 * fit it. Such an argument is read again from Linux, with a private character standing for each byte beyond ASCII, and
 * becomes a path by way of a URI, which can spell any byte.
 */
public final class FileNames {
    private static final char LOST = 0xfffd;
    private static final int STAND_INS = 0xf700;
    private static final Path ROOT = Path.of("/");
    private static final Path WORKING_FOLDER = Path.of("/proc/self/cwd");

    private FileNames() {}

    /** The arguments of this process, with the bytes that Java lost put back for {@link #path}. */
    public static String[] restore(String[] args) {
        if (Arrays.stream(args).noneMatch(FileNames::needsBytes)) return args;
        String[] words;
        try {
            words = Files.readString(Path.of("/proc/self/cmdline"), StandardCharsets.ISO_8859_1)
                    .split("\0", -1);
        } catch (IOException notLinux) {
            return args;
        }
        int first = words.length - 1 - args.length;
        if (first < 0) return args;
        Charset locale = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
        String[] restored = args.clone();
        for (int i = 0; i < args.length; i++) {
            byte[] bytes = words[first + i].getBytes(StandardCharsets.ISO_8859_1);
            if (!needsBytes(args[i]) || !new String(bytes, locale).equals(args[i])) continue;
            var word = new StringBuilder();
            for (byte b : bytes) word.append((char) (b >= 0 ? b : STAND_INS + (b & 0xff)));
            restored[i] = word.toString();
        }
        return restored;
    }

    /** The file that an argument names. Text that the locale cannot encode is taken as UTF-8. */
    public static Path path(String name) {
        Path path = spell(name);
        if (name.equals("-") || System.getProperty("user.dir", "").indexOf(LOST) < 0) return path;
        // Java would resolve it against its own garbled name for the working folder.
        return WORKING_FOLDER.resolve(path);
    }

    /** A path for people to read. A name that does not fit the locale is taken as UTF-8, or else as Latin-1. */
    public static String text(Path path) {
        int depth = WORKING_FOLDER.getNameCount();
        if (path.startsWith(WORKING_FOLDER) && path.getNameCount() > depth) {
            return text(path.subpath(depth, path.getNameCount()));
        }
        if (path.toString().indexOf(LOST) < 0) return path.toString();
        var text = new StringJoiner("/", path.isAbsolute() ? "/" : "", "");
        for (Path name : path) {
            byte[] bytes = bytesOf(name);
            try {
                text.add(StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)));
            } catch (CharacterCodingException e) {
                text.add(new String(bytes, StandardCharsets.ISO_8859_1));
            }
        }
        return text.toString();
    }

    /** The same without the folders. */
    public static String lastName(Path path) {
        return text(path.getFileName() == null ? path : path.getFileName());
    }

    private static Path spell(String name) {
        try {
            return name.chars().anyMatch(FileNames::isStandIn) ? fromBytes(name) : Path.of(name);
        } catch (InvalidPathException e) {
            return fromBytes(name);
        }
    }

    private static Path fromBytes(String name) {
        Path path = name.startsWith("/") ? ROOT : Path.of("");
        for (String part : name.split("/", -1)) {
            if (part.isEmpty()) continue;
            var bytes = new ByteArrayOutputStream();
            part.codePoints().forEach(c -> {
                if (isStandIn(c)) bytes.write(c - STAND_INS);
                else bytes.writeBytes(Character.toString(c).getBytes(StandardCharsets.UTF_8));
            });
            String escaped = HexFormat.of().withPrefix("%").formatHex(bytes.toByteArray());
            path = path.resolve(Path.of(URI.create("file:///" + escaped)).getFileName());
        }
        return path;
    }

    private static byte[] bytesOf(Path name) {
        String escaped = ROOT.resolve(name).toUri().getRawPath().replace("/", "");
        var bytes = new ByteArrayOutputStream();
        int at = 0;
        while (at < escaped.length()) {
            boolean isEscape = escaped.charAt(at) == '%';
            bytes.write(isEscape ? HexFormat.fromHexDigits(escaped, at + 1, at + 3) : escaped.charAt(at));
            at += isEscape ? 3 : 1;
        }
        return bytes.toByteArray();
    }

    private static boolean needsBytes(String argument) {
        return argument.chars().anyMatch(c -> c == LOST || isStandIn(c));
    }

    private static boolean isStandIn(int c) {
        return c >= STAND_INS + 0x80 && c <= STAND_INS + 0xff;
    }
}

package dingo.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.error.Failure;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/** Damages sound input a little, which reaches far deeper into a parser than random input does. */
public final class Garbled {
    private static final List<String> PIECES = List.of(
            "0",
            "-1",
            "1e999",
            "99999999999999999999",
            "2147483648",
            "NaN",
            "null",
            "true",
            "[",
            "]",
            "{",
            "}",
            "[]",
            "{}",
            "\"",
            "'",
            "\\",
            ",",
            ":",
            "=",
            "-",
            ".",
            "%",
            "#",
            " ",
            "\n",
            "\0",
            "\u0130",
            "\u0663",
            "\ud83d\udce1");

    private Garbled() {}

    public static String text(long seed, String... sound) {
        var random = new SplittableRandom(seed);
        var text = new StringBuilder(sound[random.nextInt(sound.length)]);
        for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
            int at = random.nextInt(text.length() + 1);
            String piece = random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size()));
            text.replace(at, at + random.nextInt(5), piece);
        }
        return text.toString();
    }

    /** Swaps whole values, so that the JSON stays well formed. */
    public static String json(long seed, String sound) {
        var random = new SplittableRandom(seed);
        List<String> values = List.of(
                "0",
                "-1",
                "0.5",
                "1e999",
                "2147483647",
                "99999999999999999999",
                "null",
                "true",
                "\"\"",
                "[]",
                "[null]",
                "{}");
        return Pattern.compile("\"[^\"]*\"(?!:)(?=[,}\\]])|(?<=[:,\\[ ])\\d+(?=[,}\\]])")
                .matcher(sound)
                .replaceAll(found -> random.nextInt(8) == 0 ? values.get(random.nextInt(values.size())) : "$0");
    }

    public static byte[] bytes(long seed, byte[] sound) {
        var random = new SplittableRandom(seed);
        byte[] bytes = sound.clone();
        for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(random.nextBoolean() ? 16 : 256);
        }
        return random.nextInt(5) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    }

    /** Fails unless the parser returns, or refuses in the project's own words. */
    public static void isReadOrRefused(Runnable parser) {
        try {
            parser.run();
        } catch (IllegalArgumentException | Failure refusal) {
            assertThat(refusal).isNotInstanceOf(NumberFormatException.class);
            assertThat(refusal.getMessage()).isNotBlank();
        }
    }
}

package dingo.testbed.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** The fuzz targets of {@code scripts/fuzz}. Each takes any bytes, and throws only if the product is at fault. */
public enum Target {
    RADIO(RadioHeaderFuzz::fuzzerTestOneInput, RadioHeaderFuzz::seeds),
    MAC(MacHeaderFuzz::fuzzerTestOneInput, MacHeaderFuzz::seeds),
    CAPTURE(CaptureFuzz::fuzzerTestOneInput, CaptureFuzz::seeds),
    DATAGRAM(DatagramFuzz::fuzzerTestOneInput, DatagramFuzz::seeds),
    IW(IwFuzz::fuzzerTestOneInput, IwFuzz::seeds);

    interface Body {
        void run(byte[] input) throws Exception;
    }

    final Body body;
    final Supplier<List<byte[]>> seeds;

    Target(Body body, Supplier<List<byte[]>> seeds) {
        this.body = body;
        this.seeds = seeds;
    }

    /** Writes every seed corpus under the folder given. */
    public static void main(String[] arguments) throws IOException {
        for (Target target : values()) {
            Path corpus = Files.createDirectories(Path.of(arguments[0], target.word(), "corpus"));
            int number = 0;
            for (byte[] seed : target.seeds.get()) Files.write(corpus.resolve("seed-" + number++), seed);
        }
    }

    static void require(boolean holds, String rule) {
        if (!holds) throw new AssertionError(rule);
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}

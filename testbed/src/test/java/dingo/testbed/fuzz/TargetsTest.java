package dingo.testbed.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import dingo.testing.Garbled;
import dingo.testing.Octets;
import dingo.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slf4j.LoggerFactory;

class TargetsTest {
    private static final Logger LOG = (Logger) LoggerFactory.getLogger("dingo");

    @BeforeAll
    @BeforeContainer
    static void silenceTheCores() {
        LOG.setLevel(Level.ERROR);
    }

    @AfterAll
    @AfterContainer
    static void restoreTheLog() {
        LOG.setLevel(null);
    }

    @ParameterizedTest
    @EnumSource(Target.class)
    void everySeedAndEveryKeptFindingPasses(Target target) throws Exception {
        for (byte[] seed : target.seeds.get()) target.body.run(seed);
        try (Stream<Path> kept = Files.list(Path.of("src/test/resources/fuzz"))) {
            for (Path file : kept.filter(each -> each.getFileName().toString().startsWith(target.word() + "-"))
                    .toList()) {
                target.body.run(Files.readAllBytes(file));
            }
        }
    }

    @Test
    void theDatagramSeedsGetPastEveryHandshake() throws IOException {
        List<byte[]> seeds = DatagramFuzz.seeds();
        assertThat(DatagramFuzz.play(seeds.get(0)).merged).hasSize(3);
        Cores controlled = DatagramFuzz.play(seeds.get(3));
        assertThat(controlled.controller.radios()).isEqualTo(2);
        assertThat(controlled.controller.counters().snapshot()).containsEntry("frames", 3L);
        assertThat(DatagramFuzz.play(seeds.get(4)).sniffer.status().state()).isEqualTo("deaf");
        assertThat(DatagramFuzz.play(seeds.get(6)).sniffer.pending()).isOne();
    }

    @Property(seed = "1", tries = 2000)
    void noDamagedSeedBreaksATarget(@ForAll Target target, @ForAll long seed) throws Exception {
        List<byte[]> seeds = target.seeds.get();
        target.body.run(Garbled.bytes(seed, seeds.get(Math.floorMod(seed, seeds.size()))));
    }

    @Property(seed = "2", tries = 2000)
    void everyCopyComesOutOfTheMergeCoreWhateverItsTimeAndTsft(@ForAll long seed, @ForAll long wildUs)
            throws IOException {
        var random = new SplittableRandom(seed);
        List<byte[]> frames = MacHeaderFuzz.frames();
        Octets copies = Octets.big();
        for (int i = 0; i < 60; i++) {
            long[] times = {
                Samples.START_US + 1000L * i,
                Samples.START_US + 1000L * i,
                wildUs + i,
                random.nextLong() >> random.nextInt(64),
                0
            };
            byte[] frame = frames.get(random.nextInt(frames.size()));
            copies.ints(1, random.nextInt(64))
                    .ints(8, times[random.nextInt(times.length)], times[random.nextInt(times.length)]);
            copies.ints(2, 200, 2412)
                    .ints(1, -60, 1, 108, 0, 0x10, frame.length)
                    .put(frame);
        }
        MacHeaderFuzz.fuzzerTestOneInput(copies.toBytes());
    }
}

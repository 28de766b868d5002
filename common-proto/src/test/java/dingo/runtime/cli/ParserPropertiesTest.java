package dingo.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.error.Failure;
import dingo.proto.control.ControlCodec;
import dingo.proto.control.ControlMessage;
import dingo.proto.filter.Filter;
import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.runtime.core.Micros;
import dingo.testing.Garbled;
import dingo.testing.Samples;
import dingo.wifi.capture.ReceiverComment;
import dingo.wifi.channel.Channels;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class ParserPropertiesTest {
    @Property(seed = "1")
    void aDamagedFilterIsRefusedOrMeansWhatItPrints(@ForAll long seed) {
        String text = Garbled.text(
                seed,
                "type=data,deauth channel=1-6 radio!=\"am 03\" or addr=02:00:00:00:00:01",
                "ta=02-00-00-00-00-02");
        Garbled.isReadOrRefused(() -> {
            Filter filter = Filter.parse(text);
            assertThat(Filter.parse(filter.toString()).test(Samples.merged(0)))
                    .isEqualTo(filter.test(Samples.merged(0)));
        });
    }

    @Property(seed = "2")
    void everyChannelIsReadBackFromItsName(@ForAll @IntRange(min = Channels.LOWEST_MHZ, max = 7200) int mhz) {
        assertThat(Channels.parse(Channels.name(mhz))).containsExactly(mhz);
    }

    @Property(seed = "3")
    void aDamagedChannelListIsRefusedOrGivesFrequenciesInOrder(@ForAll long seed) {
        Garbled.isReadOrRefused(
                () -> assertThat(Channels.parse(Garbled.text(seed, "1,6,11", "36-48 2412", "6g:1-6g:37")))
                        .isSorted()
                        .isNotEmpty()
                        .allMatch(Channels::isFrequency));
    }

    @Property(seed = "4")
    void aDurationIsExactAndADamagedOneNeverNegative(
            @ForAll @IntRange(max = 999_999_999) int count, @ForAll long seed) {
        assertThat(Durations.parse(count + "ms")).isEqualTo(Duration.ofMillis(count));
        Garbled.isReadOrRefused(
                () -> assertThat(Micros.of(Durations.parse(Garbled.text(seed, "250ms", "1.5 s", "36500d"))))
                        .isNotNegative());
    }

    @Property(seed = "5", tries = 300)
    void aKeyIsReadBackAndADamagedOneIsNeverQuoted(@ForAll long seed) {
        String spelling =
                Key.generate(Key.Role.FULL, new SplittableRandom(seed)).spelling();
        assertThat(KeyRing.parse(spelling, "keys").keys()).map(Key::spelling).containsExactly(spelling);
        try {
            assertThat(KeyRing.parse(Garbled.text(seed, spelling), "keys").keys())
                    .hasSize(1);
        } catch (Failure refusal) {
            assertThat(refusal.getMessage())
                    .contains("keys")
                    .doesNotContain(spelling.substring(20, 30), spelling.substring(40, 50));
        }
    }

    @Property(seed = "6", tries = 300)
    void aDamagedConfigurationIsReadOrRefusedWithItsName(@ForAll long seed) throws IOException {
        CommandSpec daemon = CommandSpec.create()
                .addOption(OptionSpec.builder("--key-file").type(Path.class).build())
                .addOption(OptionSpec.builder("--channels").type(String.class).build())
                .addOption(OptionSpec.builder("--insecure").type(boolean.class).build());
        String text = Garbled.text(
                seed, "key-file = \"a\\u0001\"\ninsecure = true\n[[radio]]\nchannels = [1, '6']\n[[radio]]\n");
        Path file = Files.write(Files.createTempFile("dingo", ".toml"), text.getBytes(StandardCharsets.UTF_8));
        try {
            assertThat(new ConfigFile(file, daemon).runs("radio")).hasSizeBetween(1, 2);
        } catch (IllegalArgumentException | Failure refusal) {
            assertThat(refusal).hasMessageContaining(file.toString());
        } finally {
            Files.delete(file);
        }
    }

    @Property(seed = "7")
    void aDamagedCommentIsNoReceiverListOrASoundOne(@ForAll long seed) {
        ReceiverComment comment = ReceiverComment.parse(Garbled.text(seed, "late: am%2003 2412MHz -61dBm, % -80dBm"));
        if (comment == null) return;
        assertThat(comment.receivers())
                .isNotEmpty()
                .allMatch(each -> each.mhz() >= 0 && each.dbm() == (byte) each.dbm());
    }

    @Property(seed = "8")
    void aControlMessageWithWrongValuesIsRefusedOrSurvivesBeingSentAgain(@ForAll long seed) throws IOException {
        for (String sound : List.of(
                "{\"type\":\"status\",\"channels\":[2412,2437],\"state\":\"ok\",\"counters\":{\"captured\":120}}",
                "{\"type\":\"assign\",\"id\":7,\"startUs\":60000,\"slots\":[{\"mhz\":2412,\"dwellMs\":200}]}")) {
            ControlMessage message;
            try {
                message = ControlCodec.decode(Garbled.json(seed, sound).getBytes(StandardCharsets.UTF_8));
            } catch (IOException refused) {
                continue;
            }
            if (message != null) {
                assertThat(ControlCodec.decode(ControlCodec.encode(message))).isEqualTo(message);
            }
        }
    }
}

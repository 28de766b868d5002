package dingo.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dingo.testing.Frames;
import dingo.testing.Samples;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiTest {
    private final FrameBuffer backlog = new FrameBuffer(2);

    @Test
    void theReleasedSurfaceStandsAndNamesNoInternalType() {
        var surface = new ArrayList<String>();
        for (Class<?> type : List.of(Subscriber.class, Subscriber.Builder.class, Frame.class, Reception.class)) {
            assertThat(type.getConstructors()).isEmpty();
            assertThat(type.getFields()).isEmpty();
            assertThat(type.getInterfaces()).isSubsetOf(AutoCloseable.class);
            Stream.of(type.getDeclaredMethods())
                    .filter(method -> Modifier.isPublic(method.getModifiers()))
                    .map(Executable::toGenericString)
                    .map(text -> text.replaceAll("public |java\\.[a-z.]+|dingo\\.api\\.", ""))
                    .forEach(surface::add);
        }
        assertThat(surface)
                .containsExactlyInAnyOrder(
                        "static Subscriber$Builder Subscriber.to(String)",
                        "Optional<Frame> Subscriber.next(Duration) throws IOException,InterruptedException",
                        "boolean Subscriber.isConnected()",
                        "long Subscriber.missed()",
                        "void Subscriber.close()",
                        "Subscriber$Builder Subscriber$Builder.keyFile(Path)",
                        "Subscriber$Builder Subscriber$Builder.filter(String)",
                        "Subscriber$Builder Subscriber$Builder.insecure()",
                        "Subscriber Subscriber$Builder.open() throws IOException",
                        "Instant Frame.time()",
                        "int Frame.type()",
                        "int Frame.subtype()",
                        "int Frame.length()",
                        "OptionalInt Frame.widthMhz()",
                        "OptionalInt Frame.aggregate()",
                        "Optional<String> Frame.receiver()",
                        "Optional<String> Frame.transmitter()",
                        "Optional<String> Frame.bssid()",
                        "byte[] Frame.header()",
                        "boolean Frame.corrupt()",
                        "boolean Frame.late()",
                        "List<Reception> Frame.receptions()",
                        "String Frame.toString()",
                        "String Reception.radio()",
                        "OptionalInt Reception.mhz()",
                        "OptionalInt Reception.dbm()",
                        "String Reception.toString()");
    }

    @Test
    void whatAFrameOrARadioLacksIsEmpty() {
        byte[] ack = Frames.ack(Frames.AP);
        var receivers = List.of(
                new Receiver("bare", RadioFacts.NO_MHZ, RadioFacts.NO_DBM, RadioFacts.NO_DBM),
                new Receiver("full", 2437, -61, -95));
        var frame = new Frame(
                new MergedFrame(1_000_002, MacHeader.of(ack), 10, Modulation.UNKNOWN, MergedFrame.LATE, receivers));
        assertThat(frame.time()).isEqualTo("1970-01-01T00:00:01.000002Z");
        assertThat(List.of(frame.type(), frame.subtype(), frame.length())).containsExactly(1, 13, 10);
        assertThat(List.of(frame.late(), frame.corrupt())).containsExactly(true, false);
        assertThat(frame.header()).isEqualTo(ack);
        assertThat(frame.receiver()).hasValue("02:00:00:00:00:01");
        assertThat(frame.transmitter()).isEmpty();
        assertThat(frame.bssid()).isEmpty();
        assertThat(List.of(frame.widthMhz(), frame.aggregate())).containsOnly(OptionalInt.empty());
        var wide = new Modulation(Modulation.Phy.VHT, 7, 1, 80, 800, 0);
        var subframe = new Frame(new MergedFrame(1, MacHeader.of(ack), 10, wide, 0, receivers, 9));
        assertThat(List.of(subframe.widthMhz(), subframe.aggregate()))
                .containsExactly(OptionalInt.of(80), OptionalInt.of(9));
        assertThat(frame.receptions())
                .extracting(Reception::radio, Reception::mhz, Reception::dbm)
                .containsExactly(
                        tuple("bare", OptionalInt.empty(), OptionalInt.empty()),
                        tuple("full", OptionalInt.of(2437), OptionalInt.of(-61)));
    }

    @Test
    void aFullBacklogDropsTheNewestAndCountsIt() throws Exception {
        for (int i = 0; i < 3; i++) backlog.frame(Samples.merged(i), 0);
        assertThat(backlog.droppedFull()).isEqualTo(1);
        for (int i = 0; i < 2; i++) {
            assertThat(backlog.next(Duration.ZERO).orElseThrow().header())
                    .isEqualTo(Samples.merged(i).header().toBytes());
        }
        assertThat(backlog.next(Duration.ZERO)).isEmpty();
    }

    @Test
    void aRefusalIsThrownOnce() throws Exception {
        backlog.refused("too many");
        assertThatThrownBy(() -> backlog.next(Duration.ZERO)).hasMessage("the merger refused: too many");
        assertThat(backlog.next(Duration.ZERO)).isEmpty();
    }

    @Test
    void badSettingsAreNamedBeforeASocketOpens(@TempDir Path folder) {
        assertThatThrownBy(() -> Subscriber.to("7400")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Subscriber.to("127.0.0.1:9").filter("colour=red"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("colour");
        assertThatThrownBy(() -> Subscriber.to("127.0.0.1:9")
                        .keyFile(folder.resolve("none"))
                        .open())
                .isInstanceOf(IOException.class)
                .hasMessageEndingWith("no such file or folder");
    }
}

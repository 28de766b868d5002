package dingo.proto.link;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.error.Failure;
import dingo.proto.control.ControlMessage;
import dingo.proto.filter.Filter;
import dingo.proto.schedule.Slot;
import dingo.proto.stream.Batch;
import dingo.proto.stream.MergedCodec;
import dingo.proto.stream.ReportCodec;
import dingo.proto.stream.StreamReceiver;
import dingo.proto.stream.StreamSender;
import dingo.runtime.cli.Durations;
import dingo.runtime.core.DatagramReceiver;
import dingo.testing.FakeNetwork;
import dingo.testing.LinkEnds;
import dingo.testing.Samples;
import dingo.wifi.frame.MergedFrame;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BadBytesTest {
    @Property(seed = "1", tries = 300)
    void noDamageToAPlainDatagramMakesADecoderThrowOrStopsTheNextClient(@ForAll long seed) {
        var random = new Random(seed);
        var ends = new LinkEnds(KeyRing.NONE).connect();
        ends.network.fault(datagram -> true);
        var up = new StreamSender(ends.client, Link.REPORTS, 8, false);
        new ReportCodec(up).write(Samples.report(0), 0);
        up.flush(0);
        var down = new StreamSender(ends.peer(), Link.MERGED, 8, false);
        new MergedCodec().write(Samples.merged(0), down, 0);
        down.flush(0);
        ends.client.send(new ControlMessage.Assign(1, 2, 3, 4, List.of(new Slot(2412, 5))));
        ends.peer().send(new ControlMessage.Status(List.of(2412), 1, "ok", "", 1, Map.of("a", 1L)));
        ends.atServer.onData = payload -> up.acknowledge(payload.duplicate(), 0)
                || StreamReceiver.joining(
                                ends.peer(),
                                (batch, nowUs) -> !ReportCodec.read(batch).isEmpty())
                        .receive(payload, 0);
        ends.atClient.onData = payload -> StreamReceiver.joining(
                        ends.client, (batch, nowUs) -> new MergedCodec().read(batch, frame -> {}))
                .receive(payload, 0);

        long sequence = 100;
        for (FakeNetwork.Datagram sound : List.copyOf(ends.network.sent())) {
            for (int i = 0; i < 20; i++) {
                byte[] bytes = sound.bytes().clone();
                // A fresh number lets the damage through to the decoders.
                ByteBuffer.wrap(bytes).putLong(DatagramHeader.BYTES - Long.BYTES, sequence++);
                for (int hits = random.nextInt(4); hits > 0; hits--) {
                    bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
                }
                if (i % 5 == 0) bytes = Arrays.copyOf(bytes, random.nextInt(bytes.length + 9));
                DatagramReceiver receiver = sound.to().equals(LinkEnds.SERVER) ? ends.server : ends.client;
                receiver.receive(bytes, sound.from(), ends.network.nowUs());
            }
        }

        ends.network.fault(datagram -> false);
        ends.startClient(Identity.of("next"), KeyRing.NONE, new Random(5));
        assertThat(ends.connect().peer().identity().name()).isEqualTo("next");
    }

    @Property(seed = "2")
    void anyBytesAreAllOfABatchOrNoneOfIt(@ForAll byte[] records) {
        var batch = new Batch(0, 2, 0, ByteBuffer.wrap(records));
        var frames = new ArrayList<MergedFrame>();
        assertThat(ReportCodec.read(batch).size()).isIn(0, 2);
        assertThat(new MergedCodec().read(batch, frames::add) || frames.isEmpty())
                .isTrue();
    }

    @Property(seed = "3")
    void anyTextIsParsedOrRefusedWithAReason(@ForAll String text) {
        List<Runnable> parsers =
                new ArrayList<>(List.of(() -> Durations.parse(text), () -> KeyRing.parse(text, "keys")));
        for (String key : List.of("", "type=", "addr=", "channel=", "radio=")) {
            parsers.add(() -> Filter.parse(key + text));
        }
        for (Runnable parser : parsers) {
            try {
                parser.run();
            } catch (IllegalArgumentException | Failure e) {
                assertThat(e.getMessage()).isNotBlank();
            }
        }
    }
}

package dingo.proto.link;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlCodec;
import dingo.proto.control.ControlMessage;
import dingo.proto.schedule.Slot;
import dingo.proto.stream.MergedCodec;
import dingo.proto.stream.ReportCodec;
import dingo.proto.stream.StreamReceiver;
import dingo.proto.stream.StreamSender;
import dingo.testing.LinkEnds;
import dingo.testing.Samples;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MergedFrame;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples in docs/protocol.md are the golden bytes of version 1. */
class ProtocolPageTest {
    private static final Path PAGE = Path.of("..", "docs", "protocol.md");

    @ParameterizedTest
    @ValueSource(strings = {"plain", "sealed"})
    void everyTypeOfDatagramIsSentAndReadAsThePageShows(String form) throws IOException {
        KeyRing keys = form.equals("plain") ? KeyRing.NONE : KeyRing.parse(block("key"), "the page");
        var ends = new LinkEnds(keys);
        ends.startClient(Identity.of("am03"), keys, countingFrom(0x11));
        ends.startServer(Identity.of("merger"), keys, countingFrom(0x21));
        var reports = new ArrayList<FrameReport>();
        var frames = new ArrayList<MergedFrame>();

        ends.client.send(new ControlMessage.Subscribe(""));
        ends.settle();
        ends.atServer.onData = payload -> {
            var stream = StreamReceiver.joining(ends.peer(), (batch, nowUs) -> reports.addAll(ReportCodec.read(batch)));
            stream.receive(payload, 0);
            stream.acknowledge();
            return true;
        };
        var up = new StreamSender(ends.client, Link.REPORTS, 8, false);
        var codec = new ReportCodec(up);
        codec.write(Samples.report(0), 0);
        codec.write(Samples.report(1), 0);
        up.flush(15_000);
        ends.settle();
        var received =
                StreamReceiver.fromStart(ends.client, (batch, nowUs) -> new MergedCodec().read(batch, frames::add));
        ends.atClient.onData = payload -> received.receive(payload, 0);
        var down = new StreamSender(ends.peer(), Link.MERGED, 8, false);
        new MergedCodec().write(Samples.merged(0), down, 0);
        down.flush(15_000);
        ends.settle();

        assertThat(ends.network.sent())
                .map(datagram -> HexFormat.of().formatHex(datagram.bytes()))
                .containsExactly(block(form)
                        .replaceAll("#.*\n", "|")
                        .replaceAll("\\s", "")
                        .substring(1)
                        .split("\\|"));
        assertThat(reports).containsExactly(Samples.report(0), Samples.report(1));
        assertThat(frames).containsExactly(Samples.merged(0));
    }

    @Test
    void everyControlMessageIsWrittenAndReadAsThePageShows() throws IOException {
        List<ControlMessage> messages = List.of(
                new ControlMessage.Subscribe("type=beacon"),
                new ControlMessage.Subscribed(30_000),
                new ControlMessage.Refused("the merger has 1024 subscribers already"),
                new ControlMessage.Status(List.of(2412, 2437), 5000, "ok", "", 7, Map.of("captured", 120L)),
                new ControlMessage.Cycle(
                        List.of(new ControlMessage.ChannelCount(2412, 90, 41_000, 195_000, 4, 2, 10, 3))),
                new ControlMessage.Ping(1000),
                new ControlMessage.Pong(1000, 52_000),
                new ControlMessage.Assign(7, 60_000, 0, 50, List.of(new Slot(2412, 200), new Slot(2437, 100))),
                new ControlMessage.Assigned(7, ""),
                new ControlMessage.Deaf(),
                new ControlMessage.Watch(5000, 50, 100, 8, false, false, Map.of("02:00:00:00:00:01", 2)),
                new ControlMessage.Metrics(List.of(new ControlMessage.Network(
                        "02:00:00:00:00:01",
                        2412,
                        900,
                        2,
                        Map.of("airtime", 71L),
                        "",
                        List.of(new ControlMessage.Client("02:00:00:00:00:02", 310, Map.of("loss", 12L)))))),
                new ControlMessage.Bye());
        List<String> lines = block("json").lines().toList();

        assertThat(messages)
                .hasSameSizeAs(ControlMessage.class.getPermittedSubclasses())
                .hasSameSizeAs(lines);
        for (int i = 0; i < lines.size(); i++) {
            assertThat(ControlCodec.encode(messages.get(i)))
                    .asString(StandardCharsets.UTF_8)
                    .isEqualTo(lines.get(i));
            assertThat(ControlCodec.decode(lines.get(i).getBytes(StandardCharsets.UTF_8)))
                    .isEqualTo(messages.get(i));
        }
    }

    private static String block(String label) throws IOException {
        Matcher block = Pattern.compile("```(?:text )?" + label + "\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(PAGE));
        assertThat(block.find()).as("a block labelled " + label).isTrue();
        return block.group(1);
    }

    private static RandomGenerator countingFrom(int first) {
        var next = new AtomicLong(first);
        return () -> next.getAndIncrement() * 0x0101_0101_0101_0101L;
    }
}

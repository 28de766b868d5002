package dingo.proto.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.proto.control.ControlCodec;
import dingo.proto.stream.MergedCodec;
import dingo.proto.stream.ReportCodec;
import dingo.proto.stream.StreamReceiver;
import dingo.proto.stream.StreamSender;
import dingo.runtime.text.Text;
import dingo.testing.LinkEnds;
import dingo.testing.Samples;
import dingo.wifi.capture.MergedFrameReader;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads what release 0.1.0 wrote. The files are never made again: if this fails, the code is wrong. */
class Version1Test {
    private static final Path KEPT = Path.of("src/test/resources/compatibility/1");

    private final List<String> controlTypes = new ArrayList<>();
    private final List<FrameReport> reports = new ArrayList<>();
    private final List<MergedFrame> frames = new ArrayList<>();
    private final ControlFragments parts = new ControlFragments();
    private final Link answers = new LinkEnds(KeyRing.NONE).client;
    private final MergedCodec merged = new MergedCodec();
    private final StreamReceiver stream =
            StreamReceiver.fromStart(answers, (batch, nowUs) -> merged.read(batch, frames::add));

    @Test
    void theKeyFileGivesBothKeys() {
        assertThat(keys().keys()).map(Key::role).containsExactly(Key.Role.FULL, Key.Role.READ);
        assertThat(keys().first().id()).isEqualTo(0x887c2b2f);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "sealed"})
    void everyDatagramIsReadWhole(String form) throws IOException {
        var types = new TreeSet<Integer>();
        for (String line : Files.readAllLines(KEPT.resolve(form + ".datagrams"))) {
            String[] words = line.split(" ", -1);
            boolean up = words[0].equals("up");
            byte[] datagram = HexFormat.of().parseHex(words[1]);
            assertThat(DatagramHeader.fault(datagram)).isNull();
            var cipher = new DatagramCipher(
                    form.equals("plain") ? null : keys().first(),
                    up ? DatagramCipher.Direction.UP : DatagramCipher.Direction.DOWN,
                    DatagramHeader.read(datagram).boot());
            DatagramBody body = DatagramBody.read(cipher.open(datagram));
            if (body.type() != Link.CHALLENGE) assertThat(body.sender()).isEqualTo(Identity.of(up ? "am03" : "merger"));
            types.add(body.type());
            read(body.type(), body.payload());
        }
        assertThat(types).containsExactly(1, 2, 3, 4, 5);
        assertThat(String.join(" ", controlTypes))
                .isEqualTo(
                        "subscribe subscribe subscribed refused status cycle ping pong assign assigned deaf watch metrics bye subscribe");
        assertThat(reports).containsExactly(Samples.report(0), Samples.report(1));
        List<Receiver> traffic = IntStream.range(0, 200)
                .mapToObj(i -> new Receiver("am" + i, 2412, -61, -95))
                .toList();
        assertThat(frames).containsExactly(Samples.merged(0), Samples.merged(1, traffic));
    }

    @Test
    void theRecordingGivesEveryFrameWithItsReceivers() {
        try (var reader = MergedFrameReader.open(KEPT.resolve("recording.pcapng"))) {
            assertThat(reader.next()).isEqualTo(Samples.merged(0));
            var receivers = List.of(
                    new Receiver("hall, east", 2412, -50, -95), new Receiver("am07", 2417, -80, RadioFacts.NO_DBM));
            assertThat(reader.next()).isEqualTo(Samples.merged(1, receivers));
            MergedFrame third = Samples.merged(2);
            assertThat(reader.next())
                    .isEqualTo(new MergedFrame(
                            third.timeUs(),
                            third.header(),
                            1500,
                            Modulation.legacy(22, true),
                            MergedFrame.LATE | RadioFacts.CORRUPT,
                            third.receivers()));
            assertThat(reader.next()).isNull();
            assertThat(reader.capture().damage()).isNull();
        }
    }

    private void read(int type, ByteBuffer payload) throws IOException {
        switch (type) {
            case Link.CHALLENGE ->
                assertThat(payload.getLong(Long.BYTES))
                        .as("the datagram answered")
                        .isZero();
            case Link.CONTROL -> control(parts.join(payload));
            case Link.REPORTS ->
                assertThat(StreamReceiver.joining(answers, (batch, nowUs) -> reports.addAll(ReportCodec.read(batch)))
                                .receive(payload, 0))
                        .isTrue();
            case Link.MERGED -> assertThat(stream.receive(payload, 0)).isTrue();
            default -> {
                var sender = new StreamSender(answers, Link.REPORTS, 8, false);
                var codec = new ReportCodec(sender);
                for (FrameReport report : reports) codec.write(report, 0);
                sender.flush(0);
                assertThat(sender.acknowledge(payload, 0)).isTrue();
                assertThat(sender.acknowledged()).isEqualTo(2);
            }
        }
    }

    /** A later release may add fields, but must have understood each that was there. */
    private void control(byte[] json) throws IOException {
        if (json == null) return;
        var mapper = new ObjectMapper();
        JsonNode sent = mapper.readTree(json);
        assertHolds(mapper.readTree(ControlCodec.encode(ControlCodec.decode(json))), sent);
        controlTypes.add(sent.get("type").asText());
    }

    private static void assertHolds(JsonNode read, JsonNode sent) {
        if (sent.isValueNode()) assertThat(read.toString()).isEqualTo(sent.toString());
        sent.fieldNames().forEachRemaining(name -> assertHolds(read.path(name), sent.get(name)));
        for (int i = 0; sent.isArray() && i < sent.size(); i++) assertHolds(read.path(i), sent.get(i));
    }

    private static KeyRing keys() {
        return KeyRing.parse(Text.read(KEPT.resolve("test.key"), 4096), "test.key");
    }
}

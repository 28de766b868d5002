package dingo.wifi.capture;

import static dingo.wifi.capture.Recordings.BEACON;
import static dingo.wifi.capture.Recordings.BODY;
import static dingo.wifi.capture.Recordings.RECEIVERS;
import static dingo.wifi.capture.Recordings.frame;
import static dingo.wifi.capture.Recordings.readBack;
import static dingo.wifi.capture.Recordings.record;
import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Octets;
import dingo.testing.PcapngFile;
import dingo.testing.RadioHeaders;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PcapngWriterTest {
    private static final MergedFrame FRAME = frame(Modulation.legacy(108, false), 0, RECEIVERS);

    private static Receiver named(String radio) {
        return new Receiver(radio, RadioFacts.NO_MHZ, RadioFacts.NO_DBM, RadioFacts.NO_DBM);
    }

    private static String comment(int flags, List<Receiver> receivers) throws IOException {
        CaptureReader reader = Recordings.open(record(List.of(frame(Modulation.UNKNOWN, flags, receivers)), BODY));
        assertThat(reader.next().copyFrame()).isEqualTo(BEACON);
        return reader.comment();
    }

    @Test
    void theCommentNamesEveryReceiverAndOnlyTheFactsThatItHas() throws IOException {
        assertThat(comment(0, RECEIVERS)).isEqualTo("am03 2412MHz -61dBm, am07 2417MHz -80dBm");
        assertThat(comment(MergedFrame.LATE, List.of(named("a, b.pcap"), new Receiver("c", 0, 0, 0))))
                .isEqualTo("late: a%2C%20b.pcap, c 0dBm");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "%", "%41", "late:", "late: x", "a 2412MHz", "a, b", "two\nlines\0", "čidlo📡"})
    void awkwardNamesReadBack(String radio) throws IOException {
        var frames = List.of(frame(Modulation.UNKNOWN, 0, List.of(new Receiver(radio, 2412, -1, -90), named(radio))));
        assertThat(readBack(record(frames, BODY))).isEqualTo(frames);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "look at this", "a,b", "a, ", "a%2", "a 999dBm", "late: "})
    void otherCommentsAreNotReceivers(String text) {
        assertThat(ReceiverComment.parse(text)).isNull();
    }

    @Property(seed = "4", tries = 300)
    void whatIsWrittenReadsBack(@ForAll @Size(min = 1, max = 5) List<String> radios, @ForAll long seed)
            throws IOException {
        var random = new Random(seed);
        var receivers = new ArrayList<Receiver>();
        for (String radio : radios) {
            int mhz = random.nextBoolean() ? RadioFacts.NO_MHZ : random.nextInt(2412, 70_000);
            receivers.add(new Receiver(radio, mhz, random.nextInt(-128, 128), RadioFacts.NO_DBM));
        }
        byte[] bytes = new byte[random.nextInt(1, 100)];
        random.nextBytes(bytes);
        MacHeader header = MacHeader.of(bytes);
        int flags = random.nextInt() & (RadioFacts.CORRUPT | RadioFacts.AGGREGATED | MergedFrame.LATE);
        int aggregate = (flags & RadioFacts.AGGREGATED) == 0 ? MergedFrame.NO_AGGREGATE : 1;
        List<MergedFrame> frames = Recordings.MODULATIONS.stream()
                .map(rate -> new MergedFrame(
                        random.nextLong() >>> 1, header, bytes.length, rate, flags, receivers, aggregate))
                .toList();
        assertThat(readBack(record(frames, Arrays.copyOfRange(bytes, header.size(), bytes.length))))
                .isEqualTo(frames);
        assertThat(readBack(record(frames, new byte[0]))).isEqualTo(frames);
    }

    @Test
    void subframesShareAReferenceThoughAggregatesAlternate() throws IOException {
        List<MergedFrame> frames = Stream.of(70, 90, 70, 90, 0, 0)
                .map(number -> new MergedFrame(
                        1,
                        FRAME.header(),
                        FRAME.length(),
                        Modulation.UNKNOWN,
                        RadioFacts.AGGREGATED,
                        RECEIVERS,
                        number))
                .toList();
        assertThat(readBack(record(frames, BODY)))
                .extracting(MergedFrame::aggregate)
                .containsExactly(1, 2, 1, 2, 3, 4);
    }

    @Test
    void heStreamsReadBackThoughStbcDoublesThemOnAir() throws IOException {
        var frames = List.of(frame(new Modulation(Modulation.Phy.HE, 3, 1, 20, 800, Modulation.STBC), 0, RECEIVERS));
        assertThat(readBack(record(frames, BODY))).isEqualTo(frames);
    }

    @Test
    void theStreamHoldsAValidFileAfterEveryWrite() throws IOException {
        var framesSeen = new ArrayList<Integer>();
        var out = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                super.write(bytes, offset, length);
                framesSeen.add(readBack(toByteArray()).size());
            }
        };
        var writer = new PcapngWriter(out);
        for (int i = 0; i < 3000; i++) writer.write(FRAME, BODY);
        long promised = writer.bytesWritten();
        writer.flush();
        assertThat(framesSeen).hasSizeBetween(2, 10).endsWith(3000);
        assertThat(promised).isEqualTo(out.size());
    }

    @Test
    void aFrameTooBigForOneBlockKeepsWhatFits() throws IOException {
        List<Receiver> traffic = Collections.nCopies(5000, RECEIVERS.get(1));
        MergedFrame huge = frame(Modulation.UNKNOWN, 0, traffic);
        assertThat(readBack(record(List.of(huge, huge), new byte[1 << 20])))
                .hasSize(2)
                .allSatisfy(frame -> assertThat(frame.receivers()).hasSizeBetween(3000, 4999));
    }

    @Test
    void aPlainCaptureHasOneReceiverForEachInterfaceWhateverItsComments() {
        byte[] plain = new PcapngFile()
                .addInterface(127)
                .addInterface(105)
                .add(0, 1, Octets.join(RadioHeaders.radiotap(0, 0, 2412, -50), BEACON), PcapngFile.comment("odd"))
                .add(1, 2, BEACON)
                .toBytes();
        assertThat(readBack(plain))
                .extracting(MergedFrame::receivers)
                .containsExactly(List.of(new Receiver("file", 2412, -50, -95)), List.of(named("file#1")));
    }
}

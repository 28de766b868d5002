package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.runtime.core.Micros;
import dingo.testbed.shell.ChildProcess;
import dingo.testing.Frames;
import dingo.testing.PcapFile;
import dingo.testing.RadioHeaders;
import dingo.testing.SharedCaptures;
import dingo.testing.Tshark;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Captures go from amsniffer through a keyed merger to a subscriber and a recording, and tshark is the judge. */
class CapturesTest extends SystemTestBase {
    private static final int SNIFFERS_AT_ONCE = 3;
    private static final Pattern RECEIVER = Pattern.compile("\"radio\":");
    private static final long START_US = 1_700_000_000 * Micros.SECOND;

    /** What one radio heard of one frame. */
    private record Copy(Tshark.Header header, int mhz, int dbm) {}

    @Test
    void everyFrameOfGeneratedCapturesArrives() throws Exception {
        var radiotap = new PcapFile(127);
        var prism = new PcapFile(119);
        var bare = new PcapFile(105);
        for (int i = 0; i < 500; i++) {
            long timeUs = START_US + i * 10 * Micros.MILLISECOND;
            byte[] data = Frames.qosData(i, 100);
            byte[] withFcs = RadioHeaders.radiotap(0, RadioHeaders.FCS, 2437, -50);
            radiotap.add(timeUs, withFcs, Frames.withFcs(data));
            radiotap.add(timeUs + 100, withFcs, Frames.withFcs(Frames.ack(Frames.CLIENT)));
            prism.add(timeUs + 30, RadioHeaders.prism(0, 6, -70), data);
            bare.add(timeUs + 5_000, Frames.beacon(Frames.AP, i));
        }
        assertAllArrive(List.of(
                radiotap.writeTo(folder.resolve("radiotap.pcap")),
                prism.writeTo(folder.resolve("prism.pcap")),
                bare.writeTo(folder.resolve("bare.pcap"))));
    }

    @Test
    void everyFrameOfTwoRealSniffersAndOfEachPublicCaptureArrives() throws Exception {
        var files = new ArrayList<>(SharedCaptures.list("multi/brno-2024-03-23"));
        files.addAll(SharedCaptures.list("single"));
        assertAllArrive(files);
    }

    private void assertAllArrive(List<Path> files) throws Exception {
        Path key = site.keyFile();
        Path recording = folder.resolve("merged.pcapng");
        ChildProcess merger = site.startMerger("--key-file", key, "--write", recording);
        ChildProcess subscriber = site.startSubscriber(merger.address(), "--key-file", key);
        Map<String, List<Copy>> expected = replay(files, merger.address(), key);
        // A merger that stops waits only seconds for its subscribers. What never comes is named below.
        int sent = expected.values().stream().mapToInt(List::size).sum();
        subscriber.runsUntil(() ->
                RECEIVER.matcher(String.join("", subscriber.output())).results().count() >= sent);
        merger.terminate();
        subscriber.terminate();

        var streamed = new ArrayList<Tshark.Header>();
        var arrived = new HashMap<String, List<Copy>>();
        var json = new ObjectMapper();
        for (String line : subscriber.output()) {
            JsonNode frame = json.readTree(line);
            Tshark.Header header = header(frame);
            streamed.add(header);
            for (JsonNode receiver : frame.get("receivers")) {
                int mhz = receiver.path("mhz").asInt(RadioFacts.NO_MHZ);
                arrived.computeIfAbsent(receiver.get("radio").asText(), radio -> new ArrayList<>())
                        .add(new Copy(header, mhz, receiver.path("dbm").asInt(RadioFacts.NO_DBM)));
            }
        }
        assertThat(arrived.keySet()).isEqualTo(expected.keySet());
        expected.forEach((radio, copies) -> assertThat(differences(copies, arrived.get(radio)))
                .as("copies of %s that are missing (+) or extra (-)", radio)
                .isEmpty());
        assertThat(Tshark.frames(recording)).map(Tshark.Frame::header).isEqualTo(streamed);
    }

    /** Replays each file as a radio of its name, and returns what tshark finds in each. */
    private Map<String, List<Copy>> replay(List<Path> files, InetSocketAddress merger, Path key) throws Exception {
        var expected = new HashMap<String, List<Copy>>();
        var running = new ArrayDeque<ChildProcess>();
        for (Path file : files) {
            if (running.size() == SNIFFERS_AT_ONCE) running.remove().awaitSuccess();
            String id = file.getFileName().toString();
            running.add(site.startReplay(id, merger, file, "--key-file", key));
            expected.put(
                    id,
                    Tshark.frames(file).stream()
                            .map(frame -> new Copy(frame.header(), frame.mhz(), frame.dbm()))
                            .toList());
        }
        for (ChildProcess sniffer : running) sniffer.awaitSuccess();
        return expected;
    }

    private static Map<Copy, Integer> differences(List<Copy> expected, List<Copy> arrived) {
        var balance = new HashMap<Copy, Integer>();
        for (Copy copy : expected) balance.merge(copy, 1, Integer::sum);
        for (Copy copy : arrived) balance.merge(copy, -1, Integer::sum);
        balance.values().removeIf(count -> count == 0);
        return balance;
    }

    private static Tshark.Header header(JsonNode frame) {
        return new Tshark.Header(
                frame.path("type").asInt(MacHeader.NONE),
                frame.path("subtype").asInt(MacHeader.NONE),
                frame.path("retry").asBoolean(),
                frame.path("seq").asInt(MacHeader.NONE),
                address(frame, "ra"),
                address(frame, "ta"),
                address(frame, "bssid"));
    }

    private static long address(JsonNode frame, String field) {
        return frame.has(field) ? MacAddress.parse(frame.get(field).asText()) : MacAddress.NONE;
    }
}

package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.runtime.core.Micros;
import dingo.wifi.capture.MergedFrameReader;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A local and a remote amsniffer, a merger and a controller, on the Linux wireless stack.
 *
 * <p>The lab's beacons are all alike, and merged times may be a beacon interval off. So frames are matched by their
 * headers, and beacons are counted between two frames that were sent only once.
 */
@Tag("lab")
class LabDeploymentTest {
    /** A radio that hears no beacon for this long may have been elsewhere. */
    private static final long GAP_US = 250 * Micros.MILLISECOND;

    private static Lab lab;
    private static List<MergedFrame> merged;
    private static List<MergedFrame> air;
    private static Map<Sent, Long> timesSent;

    private record Sent(MacHeader header, int length, int mhz) {
        static Sent of(MergedFrame frame) {
            return new Sent(frame.header(), frame.length(), frame.strongest().mhz());
        }
    }

    private record Stay(int mhz, long fromUs, long toUs) {
        boolean holds(MergedFrame frame) {
            return frame.strongest().mhz() == mhz && frame.timeUs() >= fromUs && frame.timeUs() <= toUs;
        }
    }

    @BeforeAll
    static void runTheLab(@TempDir Path folder) throws Exception {
        lab = Lab.run("deployment.sh", folder, 6, Duration.ofMinutes(12));
        merged = frames("merged.pcapng");
        // The simulated radios make up their ACKs for hwsim0 alone.
        air = frames("air.pcap").stream()
                .filter(frame -> frame.header().type() != MacHeader.CONTROL)
                .toList();
        timesSent = count(air);
    }

    @Test
    void noFrameIsRecordedMoreOftenThanItWasSent() {
        assertThat(count(merged))
                .isNotEmpty()
                .allSatisfy((frame, times) ->
                        assertThat(times).as("%s", frame).isLessThanOrEqualTo(timesSent.getOrDefault(frame, 0L)));
    }

    @Test
    void whileBothRadiosShareAChannelEvenItsBeaconsAreRecordedOnce() throws IOException {
        long pinnedUs = time("pinned");
        List<MergedFrame> sent = sentWhileListening("remote").stream()
                .filter(frame -> frame.timeUs() > pinnedUs)
                .toList();
        List<Sent> marks = marks(sent, merged);
        List<MergedFrame> recorded = between(marks, merged);
        Map<Sent, Long> onAir = count(between(marks, air));
        assertThat(recorded).filteredOn(frame -> frame.receivers().size() == 2).hasSizeGreaterThan(50);
        // A beacon may change places with the mark at either end.
        count(recorded)
                .forEach((frame, times) -> assertThat(times).isLessThanOrEqualTo(onAir.getOrDefault(frame, 0L) + 2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"local", "remote"})
    void whatWasSentWhileARadioListenedIsRecordedAsHeardByIt(String radio) {
        List<MergedFrame> sent = sentWhileListening(radio);
        List<MergedFrame> heard =
                merged.stream().filter(frame -> heardBy(frame, radio)).toList();
        List<Sent> marks = marks(sent, heard);
        Map<Sent, Long> expected = count(between(marks, sent));
        Map<Sent, Long> recorded = count(between(marks, heard));
        // Frames that were sent once need no marks, so a loss at either end shows too.
        sent.stream().map(Sent::of).filter(LabDeploymentTest::isUnique).forEach(frame -> expected.put(frame, 1L));
        heard.stream().map(Sent::of).filter(LabDeploymentTest::isUnique).forEach(frame -> recorded.put(frame, 1L));

        long total = expected.values().stream().mapToLong(Long::longValue).sum();
        long present = expected.entrySet().stream()
                .mapToLong(times -> Math.min(times.getValue(), recorded.getOrDefault(times.getKey(), 0L)))
                .sum();
        System.out.printf("%s: %d of %d frames sent while it listened%n", radio, present, total);
        assertThat(total).isGreaterThan(200);
        assertThat(present).isGreaterThanOrEqualTo(total * 98 / 100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"local", "remote"})
    void aRadioHopsByTheControllersPlanAndThenObeysItsPin(String radio) throws IOException {
        long pinnedUs = time("pinned");
        assertThat(stays(radio)).map(Stay::mhz).contains(2412, 2437, 2462);
        assertThat(stays(radio))
                .filteredOn(stay -> stay.toUs() > pinnedUs)
                .map(Stay::mhz)
                .containsOnly(2437);
    }

    @Test
    void theRemoteRadioReturnsAfterARestartOfItsServerAndAfterADeadLink() throws IOException {
        long reconnectedUs = time("reconnected");
        long relinkedUs = time("relinked");
        assertThat(lab.text("remote.err")).contains("lost the connection to root@192.0.2.2");
        assertThat(lab.text("controller.err")).contains("Radio remote is unreachable");
        // The unwell radios come first.
        JsonNode radio =
                new ObjectMapper().readTree(lab.text("server-killed.json")).at("/radios/0");
        assertThat(radio.path("id").asText()).isEqualTo("remote");
        assertThat(radio.path("state").asText()).isEqualTo("unreachable");
        assertThat(radio.path("cause").asText()).contains("cannot reach root@192.0.2.2", "Connection refused");
        assertThat(merged)
                .filteredOn(frame -> heardBy(frame, "remote"))
                .anyMatch(frame -> frame.timeUs() > reconnectedUs && frame.timeUs() < (reconnectedUs + relinkedUs) / 2)
                .anyMatch(frame -> frame.timeUs() > relinkedUs);
    }

    @ParameterizedTest
    @ValueSource(strings = {"server-killed", "link-dead", "sniffer-killed"})
    void theBoxIsLeftAsItWasFound(String after) throws IOException {
        assertThat(lab.text(after + ".state")).contains("type managed").doesNotContainPattern("[<,]UP[,>]");
        // Until a dead link returns, dropbear cannot say goodbye.
        assertThat(lab.text(after + ".left")).matches(after.equals("link-dead") ? "(dropbear\n)*" : "");
    }

    @Test
    void aSessionIsFourProcessesOnTheBox() throws IOException {
        List<String[]> processes =
                lab.text("memory").lines().map(line -> line.split(" ", -1)).toList();
        assertThat(processes)
                .map(fields -> fields[0])
                .containsExactlyInAnyOrder("dropbear", "sh", "tcpdump", "tcpdump");
        System.out.print("process, PSS, RSS and anonymous memory in KiB:\n" + lab.text("memory"));
    }

    private static List<MergedFrame> sentWhileListening(String radio) {
        List<Stay> stays = stays(radio);
        return air.stream()
                .filter(frame -> stays.stream().anyMatch(stay -> stay.holds(frame)))
                .toList();
    }

    /** The first and the last frame that was sent only once and is in both lists. */
    private static List<Sent> marks(List<MergedFrame> sent, List<MergedFrame> recorded) {
        List<Sent> shared = sent.stream()
                .map(Sent::of)
                .filter(LabDeploymentTest::isUnique)
                .filter(count(recorded)::containsKey)
                .toList();
        assertThat(shared).isNotEmpty();
        return List.of(shared.get(0), shared.get(shared.size() - 1));
    }

    private static List<MergedFrame> between(List<Sent> marks, List<MergedFrame> frames) {
        List<Sent> all = frames.stream().map(Sent::of).toList();
        return frames.subList(all.indexOf(marks.get(0)), all.indexOf(marks.get(1)) + 1);
    }

    private static boolean isUnique(Sent frame) {
        return timesSent.getOrDefault(frame, 0L) == 1;
    }

    private static Map<Sent, Long> count(List<MergedFrame> frames) {
        return frames.stream().collect(Collectors.groupingBy(Sent::of, HashMap::new, Collectors.counting()));
    }

    /** From a capture beside amsniffer's, on the same interface. */
    private static List<Stay> stays(String radio) {
        var stays = new ArrayList<Stay>();
        for (MergedFrame frame : frames(radio + ".pcap")) {
            int last = stays.size() - 1;
            int mhz = frame.strongest().mhz();
            if (last >= 0
                    && stays.get(last).mhz() == mhz
                    && frame.timeUs() - stays.get(last).toUs() < GAP_US) {
                stays.set(last, new Stay(mhz, stays.get(last).fromUs(), frame.timeUs()));
            } else {
                stays.add(new Stay(mhz, frame.timeUs(), frame.timeUs()));
            }
        }
        return stays;
    }

    private static boolean heardBy(MergedFrame frame, String radio) {
        return frame.receivers().stream().anyMatch(receiver -> receiver.radio().equals(radio));
    }

    private static long time(String mark) throws IOException {
        return Long.parseLong(lab.text(mark + ".us").strip());
    }

    private static List<MergedFrame> frames(String file) {
        try (var reader = MergedFrameReader.open(lab.folder().resolve(file))) {
            return Stream.generate(reader::next).takeWhile(Objects::nonNull).toList();
        }
    }
}

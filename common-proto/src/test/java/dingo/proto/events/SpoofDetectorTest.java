package dingo.proto.events;

import static dingo.testing.Frames.AP;
import static dingo.testing.Frames.CLIENT;
import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Frames;
import dingo.testing.SharedCaptures;
import dingo.wifi.capture.CaptureReader;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.radioheader.DecodedFrame;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class SpoofDetectorTest {
    private final SpoofDetector watch = new SpoofDetector();
    private long nowUs;

    @Test
    void ofTheSharedCapturesOnlyTheFloodIsAbnormal() throws Exception {
        var files = new ArrayList<>(SharedCaptures.list("single"));
        for (Path set : SharedCaptures.list("multi")) files.addAll(SharedCaptures.list("multi/" + set.getFileName()));
        var abnormal = new TreeMap<String, Integer>();
        for (Path file : files) {
            var radio = new SpoofDetector();
            try (var reader = CaptureReader.open(file)) {
                for (DecodedFrame frame = reader.next(); frame != null; frame = reader.next()) {
                    FrameReport report = frame.report();
                    if (!report.radio().corrupt()
                            && radio.isAbnormal(report.header(), report.radio().dbm(), report.timeUs())) {
                        abnormal.merge(file.getFileName().toString(), 1, Integer::sum);
                    }
                }
            }
        }
        assertThat(abnormal).containsOnlyKeys("bare-deauth-flood.cap");
    }

    @Test
    void aTwinsBeaconsAreAbnormal() {
        assertThat(alternate(i -> Frames.beacon(AP, 100 + i), i -> Frames.beacon(AP, 2000 + i)))
                .isGreaterThan(190);
    }

    @Test
    void forgedDataIsAbnormal() {
        assertThat(alternate(i -> data(CLIENT, 0, 100 + i), i -> data(CLIENT, 0, 2000 + i)))
                .isGreaterThan(190);
    }

    @Test
    void deauthenticationsAreHeldAgainstBeaconsOnlyOnceManagementIsSeenToShareTheirCounter() {
        assertThat(alternate(i -> Frames.beacon(AP, 100 + i), i -> management(12, 2000 + i)))
                .isZero();
        hear(management(5, 200));
        assertThat(alternate(i -> Frames.beacon(AP, 201 + i), i -> management(12, 2100 + i)))
                .isBetween(90, 100);
    }

    @Test
    void separateCountersOfOneSenderAreNormal() {
        assertThat(alternate(i -> data(CLIENT, 0, 100 + i), i -> data(CLIENT, 6, 2000 + i)))
                .isZero();
        assertThat(alternate(i -> data(CLIENT, 0, 200 + i), i -> data(CLIENT + 1, 0, 3000 + i)))
                .isZero();
        assertThat(alternate(i -> Frames.beacon(AP, 100 + i), i -> management(i % 2 == 0 ? 11 : 12, 2000 + i)))
                .isZero();
    }

    @Test
    void reorderingWrapAroundZerosAndRetriesAreNormal() {
        assertThat(alternate(i -> data(CLIENT, 0, 3900 + i), i -> data(CLIENT, 0, (4090 + i) % 4096)))
                .isZero();
        assertThat(alternate(i -> data(CLIENT, 1, 0), i -> data(CLIENT, 1, 2000 + i)))
                .isZero();
        assertThat(alternate(
                        i -> Frames.qosData(900 + i, 0),
                        i -> Frames.qosData(AP, CLIENT, Frames.TO_DS | Frames.RETRY, i, 0)))
                .isZero();
    }

    @Test
    void gapsAndRestartsAreNormal() {
        var random = new Random(1);
        int abnormal = 0;
        for (int visit = 0; visit < 2000; visit++) {
            int first = visit % 10 == 0 ? 0 : random.nextInt(4000);
            for (int i = 0; i < 5; i++) {
                abnormal += hear(data(CLIENT, 0, first + i)) + hear(Frames.beacon(AP, first + i));
            }
            nowUs += 900_000;
        }
        assertThat(abnormal).isZero();
    }

    @Test
    void aMillionRandomAddressesNeitherRaiseAnAlarmNorHideATwin() {
        var random = new Random(2);
        hear(Frames.beacon(AP, 98));
        hear(Frames.beacon(AP, 99));
        int twin = 0;
        int strangers = 0;
        for (int i = 0; i < 100; i++) {
            twin += hear(Frames.beacon(AP, 100 + i)) + hear(Frames.beacon(AP, 2000 + i));
            for (int n = 0; n < 10_000; n++) {
                strangers += hear(Frames.beacon(random.nextLong() >>> 16, random.nextInt(4096)));
            }
        }
        assertThat(strangers).isZero();
        assertThat(twin).isGreaterThan(190);
    }

    private int alternate(IntFunction<byte[]> one, IntFunction<byte[]> other) {
        int abnormal = 0;
        for (int i = 0; i < 100; i++) {
            nowUs += 50_000;
            abnormal += hear(one.apply(i)) + hear(other.apply(i));
        }
        return abnormal;
    }

    private int hear(byte[] frame) {
        nowUs += 10;
        return watch.isAbnormal(MacHeader.of(frame), -50, nowUs) ? 1 : 0;
    }

    private static byte[] management(int subtype, int number) {
        return Frames.management(subtype, CLIENT, AP, AP, number);
    }

    private static byte[] data(long receiver, int tid, int number) {
        byte[] frame = Frames.qosData(receiver, AP, Frames.FROM_DS, number, 0);
        frame[24] = (byte) tid;
        return frame;
    }
}

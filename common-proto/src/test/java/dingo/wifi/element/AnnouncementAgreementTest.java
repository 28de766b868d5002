package dingo.wifi.element;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.SharedCaptures;
import dingo.testing.Tshark;
import dingo.wifi.capture.CaptureReader;
import dingo.wifi.channel.Channels;
import dingo.wifi.frame.BodyDigest;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.radioheader.DecodedFrame;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("system")
class AnnouncementAgreementTest {
    private static final String HE = "wlan.ext_tag.he_operation.6ghz.";
    private static final String[] FIELDS = {
        "wlan.fc.type_subtype",
        "wlan.ssid",
        "wlan.fixed.timestamp",
        "wlan.fixed.beacon",
        "wlan.country_info.code",
        "wlan.qbss.cu",
        "wlan.rsn.capabilities.mfpc",
        "wlan.wfa.ie.wpa.version",
        "wlan.rnr.tbtt_info.bssid",
        "wlan.ds.current_channel",
        "wlan.ht.info.primarychannel",
        "wlan.ht.info.secchanoffset",
        "wlan.ht.info.chanwidth",
        "wlan.vht.op.channelwidth",
        "wlan.vht.op.channelcenter1",
        HE + "primary_channel",
        HE + "control.channel_width"
    };

    @Test
    void everySharedBeaconAndProbeResponseSaysWhatTsharkReads() throws Exception {
        var files = new ArrayList<>(SharedCaptures.list("single"));
        files.addAll(SharedCaptures.list("adapters"));
        int compared = 0;
        for (Path file : files) {
            List<String> theirs = Tshark.fields(file, FIELDS).stream()
                    .filter(row -> List.of(5, 8).contains(number(row, "wlan.fc.type_subtype"))
                            && row.containsKey("wlan.fixed.beacon"))
                    .map(AnnouncementAgreementTest::describe)
                    .toList();
            assertThat(ours(file)).as(file.toString()).isEqualTo(theirs);
            compared += theirs.size();
        }
        assertThat(compared).isPositive();
        System.out.println(compared + " beacons and probe responses agree with tshark");
    }

    private static List<String> ours(Path file) {
        var lines = new ArrayList<String>();
        try (var reader = CaptureReader.open(file)) {
            for (DecodedFrame frame = reader.next(); frame != null; frame = reader.next()) {
                MacHeader header = frame.report().header();
                Announcement said = frame.body().announcement(frame.report());
                if (said != null && header.type() == MacHeader.MANAGEMENT && BodyDigest.hasTimestamp(header)) {
                    lines.add(describe(said));
                }
            }
        }
        return lines;
    }

    private static String describe(Announcement said) {
        return line(
                said.ssid() == null ? "" : HexFormat.of().formatHex(said.ssid().toBytes()),
                Long.toUnsignedString(said.timestampUs()),
                said.intervalTu(),
                said.country(),
                said.load() == null ? 0 : said.load().utilization(),
                said.security().mfp() != Security.Mfp.OFF,
                said.security().protocols().contains(Security.Protocol.WPA),
                said.neighbors().isEmpty()
                        ? ""
                        : "%012x".formatted(said.neighbors().get(0).bssid()),
                said.mhzOr(0),
                said.widthMhz());
    }

    private static String describe(Map<String, String> row) {
        int number = number(
                row,
                row.containsKey("wlan.ds.current_channel") ? "wlan.ds.current_channel" : "wlan.ht.info.primarychannel");
        int mhz = row.containsKey(HE + "primary_channel")
                ? Channels.mhzOf6Ghz(number(row, HE + "primary_channel"))
                : Channels.mhzOf(number);
        int width =
                number(row, "wlan.ht.info.secchanoffset") != 0 && number(row, "wlan.ht.info.chanwidth") != 0 ? 40 : 20;
        if (number(row, "wlan.vht.op.channelwidth") == 1 && mhz > 5000) {
            width = number(row, "wlan.vht.op.channelcenter1") == 0 ? 80 : 160;
        }
        return line(
                row.getOrDefault("wlan.ssid", "").replace("<MISSING>", ""),
                row.get("wlan.fixed.timestamp"),
                number(row, "wlan.fixed.beacon"),
                row.getOrDefault("wlan.country_info.code", ""),
                number(row, "wlan.qbss.cu"),
                number(row, "wlan.rsn.capabilities.mfpc") != 0,
                row.containsKey("wlan.wfa.ie.wpa.version"),
                row.getOrDefault("wlan.rnr.tbtt_info.bssid", "").replace(":", ""),
                mhz,
                Math.max(width, 20 << number(row, HE + "control.channel_width")));
    }

    private static String line(Object... facts) {
        return Arrays.toString(facts);
    }

    private static int number(Map<String, String> row, String name) {
        return Integer.decode(row.getOrDefault(name, "0").replace("True", "1").replace("False", "0"));
    }
}

package dingo.testing;

import dingo.wifi.channel.Channels;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Wireshark's reading of a capture, to check ours against. Tests that use it carry the tag "system". */
public final class Tshark {
    /** Each fact that a frame lacks has the stand-in that dingo uses, so two readings compare with equals. */
    public record Header(int type, int subtype, boolean retry, int seq, long ra, long ta, long bssid) {
        public static Header of(MacHeader header) {
            return new Header(
                    header.type(),
                    header.subtype(),
                    header.retry(),
                    header.sequence(),
                    header.receiver(),
                    header.transmitter(),
                    header.bssid());
        }
    }

    /** The length leaves out the radio header and an FCS that tshark was told of, which is all that it knows. */
    public record Frame(long timeUs, Header header, int length, int mhz, int dbm) {
        public static Frame of(FrameReport report) {
            RadioFacts radio = report.radio();
            return new Frame(report.timeUs(), Header.of(report.header()), report.length(), radio.mhz(), radio.dbm());
        }
    }

    private static final String[] FRAME_FIELDS = {
        "frame.time_epoch",
        "frame.len",
        "frame.protocols",
        "wlan.fc.version",
        "wlan.fc.type",
        "wlan.fc.subtype",
        "wlan.fc.retry",
        "wlan.seq",
        "wlan.ra",
        "wlan.ta",
        "wlan.bssid",
        "wlan_radio.frequency",
        "wlan_radio.channel",
        "radiotap.dbm_antsignal",
        "wlan_radio.signal_dbm",
        "radiotap.length",
        "ppi.length",
        "prism.msglen",
        "prism.did.signal",
        "wlancap.length",
        "radiotap.flags.fcs",
        "ppi.80211-common.flags.fcs"
    };
    private static final int CUT_FILE_STATUS = 2;

    private Tshark() {}

    /** The 802.11 frames of a file, in its order. */
    public static List<Frame> frames(Path file) throws IOException, InterruptedException {
        return fields(file, FRAME_FIELDS).stream()
                .filter(row ->
                        List.of(row.get("frame.protocols").split(":", -1)).contains("wlan"))
                .map(Tshark::frame)
                .toList();
    }

    /** For each record, the first value of each of these fields that it has. */
    public static List<Map<String, String>> fields(Path file, String... names)
            throws IOException, InterruptedException {
        var command = new ArrayList<>(List.of("tshark", "-n", "-r", file.toString(), "-Tfields", "-Eoccurrence=f"));
        for (String name : names) command.addAll(List.of("-e", name));
        Process tshark = new ProcessBuilder(command).start();
        String output = new String(tshark.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String errors = new String(tshark.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        int status = tshark.waitFor();
        if (status != 0 && !(status == CUT_FILE_STATUS && errors.contains("cut short"))) {
            throw new IOException("tshark could not read " + file + ": " + errors.strip());
        }
        return output.lines().map(line -> row(names, line.split("\t", -1))).toList();
    }

    private static Map<String, String> row(String[] names, String[] values) {
        var row = new HashMap<String, String>();
        for (int i = 0; i < names.length; i++) {
            if (!values[i].isEmpty()) row.put(names[i], values[i]);
        }
        return row;
    }

    private static Frame frame(Map<String, String> row) {
        long timeUs =
                new BigDecimal(row.get("frame.time_epoch")).movePointRight(6).longValue();
        int length = number(row, "frame.len", 0);
        for (String radioHeader : List.of("radiotap.length", "ppi.length", "prism.msglen", "wlancap.length")) {
            length -= number(row, radioHeader, 0);
        }
        if (flag(row, "radiotap.flags.fcs") || flag(row, "ppi.80211-common.flags.fcs")) length -= 4;
        int mhz = number(row, "wlan_radio.frequency", Channels.mhzOf(number(row, "wlan_radio.channel", 0)));
        // Radiotap's first signal is the combined one, whereas the radio summary shows the last antenna's.
        int dbm = number(row, "radiotap.dbm_antsignal", number(row, "wlan_radio.signal_dbm", RadioFacts.NO_DBM));
        // Of a Prism header the summary shows the RSSI, even where that is not in dBm and the signal is.
        if (number(row, "prism.did.signal", 0) < 0) dbm = number(row, "prism.did.signal", 0);
        return new Frame(timeUs, header(row), length, mhz, dbm);
    }

    private static Header header(Map<String, String> row) {
        if (number(row, "wlan.fc.version", -1) != 0) return Header.of(MacHeader.of(new byte[0]));
        return new Header(
                number(row, "wlan.fc.type", MacHeader.NONE),
                number(row, "wlan.fc.subtype", MacHeader.NONE),
                flag(row, "wlan.fc.retry"),
                number(row, "wlan.seq", MacHeader.NONE),
                address(row, "wlan.ra"),
                address(row, "wlan.ta"),
                address(row, "wlan.bssid"));
    }

    private static int number(Map<String, String> row, String name, int absent) {
        return row.containsKey(name) ? Integer.decode(row.get(name)) : absent;
    }

    private static boolean flag(Map<String, String> row, String name) {
        return List.of("1", "True").contains(row.getOrDefault(name, ""));
    }

    private static long address(Map<String, String> row, String name) {
        return row.containsKey(name) ? MacAddress.parse(row.get(name)) : MacAddress.NONE;
    }
}

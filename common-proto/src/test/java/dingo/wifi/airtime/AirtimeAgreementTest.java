package dingo.wifi.airtime;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Frames;
import dingo.testing.SharedCaptures;
import dingo.testing.Tshark;
import dingo.wifi.capture.CaptureReader;
import dingo.wifi.capture.PcapngWriter;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Modulation.Phy;
import dingo.wifi.frame.Receiver;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each allowance here is a place where tshark departs from the standard's TXTIME. */
@Tag("system")
class AirtimeAgreementTest {
    private static final String DURATION = "wlan_radio.duration";
    private static final String PREAMBLE = "wlan_radio.preamble";
    private static final String RATE = "wlan_radio.data_rate";

    @TempDir
    Path folder;

    @Test
    void theSharedCapturesTakeAsLongAsTsharkSays() throws Exception {
        int compared = 0;
        for (Path file : SharedCaptures.list("single")) {
            // These carry no rates.
            if (!file.getFileName().toString().startsWith("bare-")) compared += compare(file);
        }
        assertThat(compared).isGreaterThan(2000);
    }

    @Test
    void framesOfEveryPhyTakeAsLongAsTsharkSays() throws Exception {
        Path file = folder.resolve("rates.pcapng");
        long timeUs = 0;
        try (var writer = new PcapngWriter(Files.newOutputStream(file))) {
            for (Modulation m : modulations()) {
                boolean low = m.phy() == Phy.HT ? m.rate() % 2 == 1 : m.phy() == Phy.LEGACY && m.rate() != 12;
                var heard = List.of(new Receiver("a", low ? 2412 : 5180, -50, -90));
                for (int body : new int[] {0, 333, 1500}) {
                    byte[] frame = Frames.qosData(1, body);
                    timeUs += 100_000;
                    writer.write(
                            new MergedFrame(timeUs, MacHeader.of(frame), frame.length, m, 0, heard), Frames.body(body));
                }
            }
        }
        assertThat(compare(file)).isEqualTo(3 * modulations().size());
    }

    private static int compare(Path file) throws Exception {
        var rows = Tshark.fields(
                        file,
                        "frame.protocols",
                        DURATION,
                        PREAMBLE,
                        RATE,
                        "radiotap.length",
                        "ppi.80211-common.flags.fcs",
                        "radiotap.flags.fcs")
                .stream()
                .filter(row ->
                        List.of(row.get("frame.protocols").split(":", -1)).contains("wlan"))
                .toList();
        int compared = 0;
        try (var reader = CaptureReader.open(file)) {
            for (Map<String, String> row : rows) {
                FrameReport frame = Objects.requireNonNull(reader.next()).report();
                if (frame.radio().modulation().phy() == Phy.UNKNOWN || !row.containsKey(RATE)) continue;
                compareRate(frame.radio().modulation(), Double.parseDouble(row.get(RATE)));
                // tshark 4.0 gives HE no duration; AirtimeTest holds that against worked examples.
                if (frame.radio().modulation().phy() != Phy.HE) compareDuration(frame, row);
                compared++;
            }
        }
        return compared;
    }

    private static void compareRate(Modulation m, double theirMbps) {
        double ratio = theirMbps * 1000 / Airtime.kbps(m);
        // Under STBC two space-time streams carry one stream's data. tshark 4.0 counts both in HE.
        if (m.phy() == Phy.HE && m.has(Modulation.STBC) && ratio > 1.5) ratio /= 2;
        assertThat(ratio).as("%s", m).isBetween(0.99, 1.01);
    }

    private static void compareDuration(FrameReport frame, Map<String, String> row) {
        Modulation m = frame.radio().modulation();
        boolean radiotap = row.containsKey("radiotap.length");
        // The FCS is always on air, but tshark counts it only if it was captured.
        boolean counted = !radiotap || isSet(row, "radiotap.flags.fcs");
        // Under PPI it adds one even to a frame that has its own.
        int extraBytes = isSet(row, "ppi.80211-common.flags.fcs") ? 4 : 0;
        // tshark leaves out the signal extension of 2.4 GHz, which 5 GHz lacks.
        int ours = Airtime.micros(m, frame.length() + extraBytes - (counted ? 0 : 4), 5180, 0);
        int theirs = Integer.parseInt(row.get(DURATION));
        int preamble = Integer.parseInt(row.get(PREAMBLE));
        int least = 0;
        int most = 0;
        if (m.phy() == Phy.LEGACY) {
            // Where no flag tells, tshark assumes a short preamble, even at 1 Mbit/s, which has none.
            if (preamble == 96 && !row.containsKey("radiotap.flags.fcs") && !m.has(Modulation.SHORT_PREAMBLE)) {
                theirs += 96;
            }
        } else if (m.phy() == Phy.HT) {
            // tshark takes 40 MHz for twice 20 MHz: 104 data subcarriers, not 108.
            if (m.widthMhz() == 40) least -= (theirs - preamble) / 27 + 8;
            // It does not round short-guard symbols up to the 4 µs that older stations count in.
            if (m.guardNs() == 400) most += 4;
            // Under PPI its preamble has a second training field for each stream.
            if (!radiotap) theirs -= 4 * m.streams();
        } else {
            // For VHT it divides bits by the rate: no SIG-B, delimiter, padding or tail, and no whole symbols.
            least = 4;
            most = 4 + 62_000 / Airtime.kbps(m) + (m.has(Modulation.STBC) ? 8 : 4) + (m.guardNs() == 400 ? 4 : 0) + 2;
        }
        assertThat(ours - theirs).as("%s against %s", frame, row).isBetween(least, most);
    }

    private static boolean isSet(Map<String, String> row, String flag) {
        return List.of("1", "True").contains(row.getOrDefault(flag, ""));
    }

    private static List<Modulation> modulations() {
        var all = new ArrayList<Modulation>();
        for (int rate : new int[] {2, 4, 11, 22, 12, 18, 24, 36, 48, 72, 96, 108}) {
            all.add(Modulation.legacy(rate, false));
            if (rate == 4 || rate % 11 == 0) all.add(Modulation.legacy(rate, true));
        }
        for (int options : new int[] {0, Modulation.STBC}) {
            for (int streams = 1; streams <= 2; streams++) {
                for (int mcs = 0; mcs < 8; mcs++) addGuards(all, mcs, streams, options);
            }
        }
        return all;
    }

    private static void addGuards(List<Modulation> all, int mcs, int streams, int options) {
        for (int width : new int[] {20, 40}) {
            for (int guardNs : new int[] {400, 800}) {
                all.add(new Modulation(Phy.HT, mcs + 8 * (streams - 1), streams, width, guardNs, options));
                all.add(new Modulation(Phy.VHT, mcs + width / 20, streams, 2 * width, guardNs, options));
                all.add(new Modulation(Phy.HE, mcs + width / 10, streams, 2 * width, 2 * guardNs, options));
            }
        }
    }
}

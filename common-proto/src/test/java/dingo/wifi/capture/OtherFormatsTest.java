package dingo.wifi.capture;

import static dingo.testing.Octets.hex;
import static dingo.testing.Octets.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.testing.Frames;
import dingo.testing.Octets;
import dingo.testing.PcapFile;
import dingo.testing.RadioHeaders;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Receiver;
import dingo.wifi.radioheader.SkipReason;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OtherFormatsTest {
    private static final byte[] FRAME = Frames.qosData(1, 74);
    private static final byte[] RADIOTAP = join(RadioHeaders.radiotap(0, 0, 2412, -50), FRAME);
    /** A bare frame, heard at -60 dBm on channel 6. */
    private static final byte[] TZSP = join(hex("01 00 0012 0a01c4 00 120106 01"), FRAME);

    @TempDir
    Path folder;

    private static List<String> heard(CaptureReader capture) {
        var lines = new ArrayList<String>();
        try (var reader = new MergedFrameReader(capture, "f")) {
            for (MergedFrame frame = reader.next(); frame != null; frame = reader.next()) {
                Receiver by = frame.strongest();
                lines.add(frame.timeUs() + " " + by.radio() + " " + by.mhz() + " " + by.dbm() + " " + frame.length());
            }
        }
        return lines;
    }

    private static CaptureReader open(byte[] bytes, String name) {
        return CaptureReader.open(new ByteArrayInputStream(bytes), name);
    }

    private Path database(String name, String... statements) throws SQLException {
        Path file = folder.resolve(name);
        try (var connection = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
                var statement = connection.createStatement()) {
            for (String sql : statements) statement.execute(sql);
        }
        return file;
    }

    private Path kismetLog(String rows) throws SQLException {
        return database(
                "walk ?#%.kismet",
                "CREATE TABLE datasources (uuid TEXT, name TEXT)",
                "INSERT INTO datasources VALUES ('A', 'wlan1')",
                "CREATE TABLE packets (ts_sec INT, ts_usec INT, frequency REAL, signal INT, datasource TEXT, dlt INT,"
                        + " packet BLOB, error INT)",
                "INSERT INTO packets " + rows);
    }

    private static String blob(byte[] bytes) {
        return "x'" + HexFormat.of().formatHex(bytes) + "'";
    }

    @Test
    void eachDataSourceOfAKismetLogIsARadio() throws Exception {
        Path log = kismetLog("VALUES (1, 0, 0, 0, 'C', 256, x'00', 0), (1, 2, 0, 0, 'A', 127, " + blob(RADIOTAP)
                + ", 0), (1, 3, 0, 0, 'A', 127, NULL, 0), (1, 4, 5180000, -70, 'B', 105, " + blob(FRAME) + ", 0)");
        var expected = List.of("1000002 f#wlan1 2412 -50 100", "1000004 f#B 5180 -70 100");
        assertThat(heard(CaptureReader.open(log))).isEqualTo(expected);
        assertThat(heard(open(Octets.gzip(Files.readAllBytes(log)), "pipe"))).isEqualTo(expected);
    }

    @Test
    void aCutKismetLogGivesThePacketsBeforeTheCut() throws Exception {
        Path log = kismetLog("WITH RECURSIVE n(i) AS (VALUES (1) UNION SELECT i + 1 FROM n WHERE i < 1000)"
                + " SELECT 1, i, 0, 0, 'A', 127, " + blob(RADIOTAP) + ", 0 FROM n");
        byte[] whole = Files.readAllBytes(log);
        CaptureReader reader = CaptureReader.open(Files.write(log, Arrays.copyOf(whole, whole.length / 8192 * 4096)));
        assertThat(heard(reader)).hasSizeBetween(400, 500);
        assertThat(reader.damage()).contains("cut short");
    }

    @Test
    void anotherDatabaseIsRefusedAndNoViewIsRun() throws Exception {
        Path file = database(
                "other.db", "CREATE VIEW packets AS SELECT 1 ts_sec, 1 ts_usec, 'A' datasource, 105 dlt, x'00' packet");
        assertThatThrownBy(() -> CaptureReader.open(file)).hasMessageEndingWith("but no Kismet log");
    }

    private static byte[] udp(byte[] payload) {
        return Octets.big()
                .ints(2, 1024, 37008, 8 + payload.length, 0)
                .put(payload)
                .toBytes();
    }

    private static byte[] ipv4(int host, int fragmentField, byte[] payload) {
        return Octets.big()
                .put(hex("020000000001 020000000002 8100 0005 0800"))
                .ints(2, 0x4500, 20 + payload.length, 7, fragmentField, 0x4011, 0)
                .ints(4, 0xc0000200L + host, 0xc00002feL)
                .put(payload)
                .toBytes();
    }

    private static byte[] ipv6Fragment(int fragmentField, byte[] payload) {
        return Octets.big()
                .put(hex("020000000001 020000000002 86dd 60000000"))
                .ints(2, 8 + payload.length, 0x2c40)
                .ints(8, 0, 1, 0, 2)
                .ints(2, 0x1100, fragmentField, 0, 9)
                .put(payload)
                .toBytes();
    }

    @Test
    void eachTzspSensorIsARadioAndFragmentsArePutTogether() {
        byte[] datagram = udp(TZSP);
        byte[] head = Arrays.copyOf(datagram, 64);
        byte[] tail = Arrays.copyOfRange(datagram, 64, datagram.length);
        byte[] wired = new PcapFile(1)
                .add(1, ipv4(1, 0, udp(hex("0104 0000 01"))))
                .add(2, ipv4(1, 0, datagram), hex("00000000"))
                .add(3, ipv4(2, 0, udp(join(hex("01 00 007e 01"), RADIOTAP))))
                .add(4, ipv4(1, 8, tail))
                .add(5, ipv4(1, 0x2000, head))
                .addCut(6, ipv4(1, 0, datagram), 100)
                .add(7, ipv6Fragment(1, head))
                .add(8, ipv6Fragment(64, tail))
                .toBytes();
        CaptureReader reader = open(wired, "uplink");
        assertThat(heard(reader))
                .containsExactly(
                        "2 f#192.0.2.1 2437 -60 100",
                        "3 f#192.0.2.2 2412 -50 100",
                        "5 f#192.0.2.1 2437 -60 100",
                        "6 f#192.0.2.1 2437 -60 100",
                        "8 f#0:0:0:0:0:0:0:1 2437 -60 100");
        assertThat(reader.skipped()).isEqualTo(Map.of(SkipReason.NOT_802_11, 3L));
    }

    @Test
    void aWiredPacketCutOrGarbledAnywhereDoesNoHarm() {
        byte[] packet = ipv4(1, 0, udp(TZSP));
        var file = new PcapFile(1);
        for (int at = 0; at < packet.length; at++) {
            byte[] garbled = packet.clone();
            garbled[at] ^= (byte) 0xff;
            file.addCut(1, packet, at).add(1, garbled);
        }
        CaptureReader reader = open(file.add(9, packet).toBytes(), "uplink");
        assertThat(heard(reader)).last().isEqualTo("9 f#192.0.2.1 2437 -60 100");
        assertThat(reader.damage()).isNull();
    }

    @Test
    void aForeignFormatIsNamedWithTheCommandThatConvertsIt() {
        assertThatThrownBy(() -> open(hex("7f766572 00000000"), "it's.x"))
                .hasMessageContaining("OmniPeek")
                .hasMessageEndingWith("editcap -F pcapng 'it'\\''s.x' 'it'\\''s.x.pcapng'");
        assertThatThrownBy(() -> open(join(hex("4000 4000 00 e807 0c 1f 17 3b 3b"), new byte[80]), "a"))
                .hasMessageContaining("CommView");
        assertThatThrownBy(() -> open(new byte[80], "a.VWR")).hasMessageContaining("IxVeriWave");
        assertThatThrownBy(() -> open(new byte[80], "a")).hasMessage("a is not a pcap or pcapng capture");
    }

    @Test
    void aNameMayBeAnyBytes() throws IOException {
        Path latin1 = Files.write(folder.resolve(FileNames.path("b\uf7fcro")), FRAME);
        Path utf8 = Files.write(folder.resolve(FileNames.path("b\uf7c3\uf7bcro")), FRAME);
        assertThat(latin1.toUri().toString()).endsWith("/b%FCro");
        assertThat(utf8.toUri().toString()).endsWith("/b%C3%BCro");
        assertThat(List.of(latin1, utf8)).extracting(FileNames::lastName).containsOnly("büro");
    }
}

package dingo.wifi.element;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Frames;
import dingo.testing.Garbled;
import dingo.testing.Octets;
import dingo.wifi.channel.Band;
import dingo.wifi.channel.Tuning;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnnouncementTest {
    private static final String HT_36_ABOVE = Frames.htOperation(36, 5);
    private static final String SAE_RSN = "3014 0100 000fac04 0100 000fac04 0100 000fac08 c000";
    private static final String HE_6_GHZ = "ff0c 24 000002 00 fcff 2503272f00";
    private static final String EHT_320 = "ff09 6a 01 00000000 042f3f";
    private static final String NEIGHBORS = "c916 000d 8625 ff 020000000009 00000000 42 00" + "0001 8095 ff";
    private static final String MULTIPLE = "470e 02 000b 53020100 00026869 550103";

    @ParameterizedTest
    @CsvSource({
        "36, 0, '', 36",
        "6, 7, '', 6HT40-",
        "6, 3, '', 6",
        "6, 5, c005 010800 fcff, 6HT40+",
        "36, 5, c005 002a00 fcff, 36:40",
        "36, 5, c005 012a00 fcff, 36:80",
        "36, 5, c005 012a32 fcff, 36:160",
        "36, 5, c005 023200 fcff, 36:160",
        "36, 5, c005 012a9b fcff, 36:80",
        "36, 5, c005 019b00 fcff, 36:40",
        "36, 5, ff0a 24 004000 00 fcff 012a00, 36:80",
        "36, 5, ff09 6a 01 00000000 032a32, 36:160"
    })
    void eachOperationElementMayWidenTheChannel(int channel, int htByte, String more, String name) {
        assertThat(parse(2412, Frames.htOperation(channel, htByte) + more)
                        .tuning()
                        .name())
                .isEqualTo(name);
    }

    @Test
    void theSecondSegmentMayStandInTheHtElement() {
        String ht = "3d16 2405 4006" + "00".repeat(18);
        assertThat(parse(5180, ht + "c005 012a00 fcff").tuning()).isEqualTo(Tuning.of(5180, 160));
    }

    @Test
    void sixGhzHasChannelNumbersOfItsOwn() {
        assertThat(parse(0, HE_6_GHZ).tuning()).isEqualTo(new Tuning(6135, 160, 6185));
        assertThat(parse(0, HE_6_GHZ + EHT_320).tuning()).isEqualTo(new Tuning(6135, 320, 6265));
        assertThat(parse(0, HE_6_GHZ + EHT_320).standard()).isEqualTo(Standard.BE);
        assertThat(parse(5955, "030101").tuning()).isEqualTo(Tuning.narrow(5955));
        assertThat(parse(5180, "").tuning()).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "0100, '', open",
        "1100, '', WEP",
        "1100, dd16 0050f201 0100 0050f202 0100 0050f202 0100 0050f202, WPA-PSK",
        "1100, 3014 0100 000fac04 0100 000fac04 0100 000fac01 0000, WPA2-EAP",
        "1100, 3018 0100 000fac04 0100 000fac04 0200 000fac02 000fac08 8000, WPA2/WPA3-PSK/SAE",
        "1100, 3014 0100 000fac04 0100 000fac04 0100 000fac12 c000, OWE"
    })
    void securityIsNamedAsPeopleKnowIt(String capability, String elements, String label) {
        byte[] body = body(capability, elements);
        assertThat(parse(2412, body, body.length).security().label()).isEqualTo(label);
    }

    @Test
    void aBodyThatIsCutBeforeItsRsnElementIsNotTakenForWep() {
        byte[] body = body("1100", SAE_RSN);
        Announcement cut = parse(2412, Arrays.copyOf(body, body.length - 1), body.length);
        assertThat(cut.whole()).isFalse();
        assertThat(cut.security()).isEqualTo(Security.UNKNOWN);
        assertThat(parse(2412, body, body.length).security().mfp()).isEqualTo(Security.Mfp.REQUIRED);
    }

    @ParameterizedTest
    @CsvSource({
        "0100, '', ACCESS_POINT",
        "0200, '', IBSS",
        "0000, 7201 6d, MESH",
        "0100, dd09 506f9a09 020200 2500, WIFI_DIRECT",
        "0100, dd08 506f9a09 0a0100 01, ACCESS_POINT",
        "0000, dd09 506f9a13 000200 0000, NAN",
        "0100, d900, S1G"
    })
    void notEveryBeaconIsAnAccessPoints(String capability, String elements, Announcement.Kind kind) {
        byte[] body = body(capability, elements);
        assertThat(parse(2412, body, body.length).kind()).isEqualTo(kind);
    }

    @Test
    void awdlAnnouncesItselfInActionFramesAndOtherActionsAnnounceNothing() {
        var action = new FrameReport(0, MacHeader.of(Frames.management(13, 1, 2, 3, 0)), 40, RadioFacts.NONE);
        assertThat(Announcement.of(action, Octets.hex("7f0017f208 1003")).kind())
                .isEqualTo(Announcement.Kind.AWDL);
        assertThat(Announcement.of(action, Octets.hex("0300 01"))).isNull();
    }

    @Test
    void aBeaconTellsOfItsLoadItsMoveAndOtherBsses() {
        Announcement all =
                parse(5180, HT_36_ABOVE + "0b05 0300 cc 0000" + "0703 444520" + "3c04 01809505" + NEIGHBORS + MULTIPLE);
        assertThat(all.load().busyPercent()).isEqualTo(80);
        assertThat(all.country()).isEqualTo("DE");
        assertThat(all.channelSwitch()).isEqualTo(new Announcement.ChannelSwitch(Tuning.of(5745, 80), 5));
        assertThat(all.neighbors())
                .containsExactly(
                        new Announcement.Neighbor(Tuning.of(6135, 160), 0x0200_0000_0009L, true, true),
                        new Announcement.Neighbor(Tuning.of(5745, 80), MacAddress.NONE, false, false));
        assertThat(all.otherBsses())
                .containsExactly(
                        new Announcement.OtherBss(0x0200_0000_0000L, new Ssid(Octets.hex("6869")), Security.OPEN));
    }

    @Test
    void noDamageMakesTheParserThrowOrMoveAChannelOutOfItsBand() {
        byte[] sound = body(
                "1100",
                HT_36_ABOVE + SAE_RSN + HE_6_GHZ + EHT_320 + NEIGHBORS + MULTIPLE + "3c04 01809505 c405 c203019b00");
        for (int seed = 0; seed < 20_000; seed++) {
            byte[] frame = Frames.beacon(Frames.AP, 0);
            if (seed % 4 == 0) frame[0] = (byte) (seed % 8 == 0 ? 0x0c : 0x1c);
            var report = new FrameReport(0, MacHeader.of(frame), 24 + sound.length, RadioFacts.NONE);
            Announcement announcement = Announcement.of(report, Garbled.bytes(seed, sound));
            if (announcement != null) {
                assertThat(Band.of(announcement.mhzOr(2412))).as("seed " + seed).isNotNull();
            }
        }
    }

    @Test
    void ofDataOnlyTheBodyOfUnencryptedEapolIsKept() {
        byte[] eapol = Octets.hex("aaaa03000000888e 0203");
        MacHeader plain = MacHeader.of(Frames.qosData(1, 0));
        assertThat(FrameBody.of(plain, eapol).toBytes()).isEqualTo(eapol);
        assertThat(FrameBody.of(plain, Octets.hex("aaaa030000000800 4500")).isEmpty())
                .isTrue();
        assertThat(FrameBody.of(MacHeader.of(Frames.qosData(1, 2, 0x40, 0, 0)), eapol)
                        .isEmpty())
                .isTrue();
    }

    private static byte[] body(String capability, String elements) {
        return Octets.hex("0100000000000000 6400" + capability + elements);
    }

    private static Announcement parse(int heardMhz, String elements) {
        byte[] body = body("0100", elements);
        return parse(heardMhz, body, body.length);
    }

    private static Announcement parse(int heardMhz, byte[] body, int lengthOnAir) {
        MacHeader header = MacHeader.of(Frames.beacon(Frames.AP, 0));
        return Announcement.of(new FrameReport(0, header, 24 + lengthOnAir, RadioFacts.NONE.withMhz(heardMhz)), body);
    }
}

package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Tshark;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** amsniffer on the real Linux wireless stack. One boot runs lab/local-radios.sh for all the tests. */
@Tag("lab")
class LocalRadiosTest {
    private static final String UP = "[<,]UP[,>]";

    private static Lab lab;

    @BeforeAll
    static void boot(@TempDir Path folder) throws Exception {
        lab = Lab.run("local-radios.sh", folder, 7, Duration.ofMinutes(10));
    }

    @Test
    void aManagedInterfaceIsTunedOverNl80211OnThreeBandsAndPutBack() throws IOException {
        assertThat(lab.text("nl80211.status")).as(lab.text("nl80211.err")).isEqualTo("0\n");
        assertThat(lab.text("nl80211.out"))
                .contains("Tuned by: nl80211", "Channels: 1,2,3,4,5,6,7,8,9,10,11,36,40,", ",6g:233\n", "OK: ")
                .containsPattern(heard(2412))
                .containsPattern(heard(5180))
                .containsPattern("6135 MHz +switch +[\\d.]+ ms +0 frames\n");
        assertThat(lab.text("nl80211.state")).contains("type managed").containsPattern(UP);
    }

    @Test
    void iwTunesAPreparedInterfaceWhichGetsItsChannelBack() throws IOException {
        assertTunesAllButChannel14("iw");
        assertThat(lab.text("iw.state")).contains("type monitor", "channel 11 ").containsPattern(UP);
    }

    @Test
    void iwconfigTunesAnInterfaceThatIsLeftDownAsItWasFound() throws IOException {
        assertTunesAllButChannel14("iwconfig");
        assertThat(lab.text("iwconfig.state")).contains("type managed").doesNotContainPattern(UP);
    }

    @Test
    void anAccessPointGoesOnServing() throws IOException {
        assertFails("serving", "wlan0 serves as AP");
        assertThat(lab.text("serving.state")).contains("type AP", "ssid lab1").containsPattern(UP);
    }

    @Test
    void aStationStaysAssociated() throws IOException {
        assertFails("associated", "wlan5 is associated");
        assertThat(lab.text("associated.state")).contains("type managed", "ssid lab1");
    }

    @Test
    void theDriversSurveyIsRead() throws IOException {
        // The simulated radios count an eighth of a scan's time as busy.
        assertThat(lab.text("nl80211.out")).containsPattern("Busy, by the driver's count: 1: 1[0-2]%");
    }

    @Test
    void aTuneCommandThatDoesNothingIsFoundOut() throws IOException {
        assertFails("lying", "wrong-channel: tuning to channel 6");
    }

    @Test
    void missingCapabilitiesAreNamed() throws IOException {
        assertFails("powerless", "CAP_NET_ADMIN");
        assertThat(lab.text("powerless.state")).contains("type managed");
    }

    @Test
    void aSnifferNamesFaultAfterFaultAndRecoversFromEach() throws IOException {
        assertThat(lab.text("sniffer.err"))
                .containsSubsequence(
                        "no interface 'radio0'",
                        "wlan6 is up on the same radio",
                        "blocked by rfkill",
                        "wpa_supplicant holds wlan6",
                        "captures again",
                        "has vanished",
                        "captures again",
                        "blocked by rfkill",
                        "captures again")
                .contains("channel 14")
                .doesNotContain("\tat ", "ERROR");
    }

    @Test
    void eachChannelIsAsWideAsItAllows() throws IOException {
        assertThat(lab.text("widths"))
                .contains("(2412 MHz), width: 40 MHz, center1: 2422")
                .contains("(5180 MHz), width: 160 MHz, center1: 5250")
                .contains("(6135 MHz), width: 160 MHz, center1: 6185");
    }

    @Test
    void nl80211AndIwFollowTheWidthThatAnAccessPointAnnounces() throws IOException {
        for (String tuner : List.of("nl80211", "iw")) {
            assertThat(lab.text(tuner + ".out"))
                    .containsPattern(heard(5180) + " at a width of 80 MHz\n")
                    .containsPattern(heard(2412) + "\n");
        }
    }

    @Test
    void aStoppedSnifferPutsItsInterfaceBack() throws IOException {
        assertThat(lab.text("running.state")).contains("type monitor").containsPattern(UP);
        assertThat(lab.text("stopped.state")).contains("type managed").doesNotContainPattern(UP);
    }

    @Test
    void theMergerRecordsBothAccessPoints() throws Exception {
        assertThat(Tshark.frames(lab.folder().resolve("merged.pcapng")))
                .map(Tshark.Frame::mhz)
                .containsOnly(2412, 5180);
    }

    private static void assertTunesAllButChannel14(String driver) throws IOException {
        assertFails(driver, "refuses channel 14");
        assertThat(lab.text(driver + ".out"))
                .contains("Tuned by: " + driver + "\n", "2484 MHz  refused")
                .containsPattern(heard(2412))
                .containsPattern(heard(5180));
    }

    private static void assertFails(String check, String cause) throws IOException {
        assertThat(lab.text(check + ".err")).contains(cause).hasLineCount(1);
        assertThat(lab.text(check + ".status")).isEqualTo("1\n");
    }

    private static String heard(int mhz) {
        return mhz + " MHz +switch +[\\d.]+ ms +[1-9]\\d* frames";
    }
}

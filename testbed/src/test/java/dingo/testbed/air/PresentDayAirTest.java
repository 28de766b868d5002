package dingo.testbed.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dingo.runtime.core.Micros;
import dingo.wifi.airtime.Airtime;
import dingo.wifi.channel.Band;
import dingo.wifi.element.Announcement;
import dingo.wifi.element.Standard;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PresentDayAirTest {
    private static final Site SITE = Site.presentDay();
    private static final long SECOND = Micros.SECOND;
    private static final int WIDE_MHZ = 5180;
    private static final int BLOCK_ACK = 9;

    private record Copy(FrameReport report, Transmission truth) {}

    private final Air air = new Air(SITE, 1);
    private final List<Transmission> frames = new ArrayList<>();

    private void run(int seconds) {
        air.addTruthListener((frame, audible) -> frames.add(frame));
        air.advanceTo(seconds * SECOND);
    }

    private List<Copy> listen(int monitor, int mhz, int widthMhz) {
        var copies = new ArrayList<Copy>();
        air.addRadio(monitor, (report, truth) -> copies.add(new Copy(report, truth)))
                .tune(mhz, widthMhz, -SECOND);
        return copies;
    }

    private static boolean isBlockAck(Transmission frame) {
        return frame.header().type() == MacHeader.CONTROL && frame.header().subtype() == BLOCK_ACK;
    }

    private static Announcement announcement(Transmission frame) {
        var report = new FrameReport(0, frame.header(), frame.length(), RadioFacts.NONE.withMhz(frame.mhz()));
        return Objects.requireNonNull(frame.body().announcement(report));
    }

    private Stream<Transmission> beacons() {
        return frames.stream()
                .filter(frame -> frame.header().type() == MacHeader.MANAGEMENT
                        && frame.header().subtype() == 8);
    }

    @Test
    void theSiteHasThreeBandsFourWidthsAndThreeStandards() {
        run(10);
        assertThat(SITE.channelsOf(0)).hasSize(97);
        List<Transmission> aggregated =
                frames.stream().filter(frame -> frame.subframes() > 1).toList();
        assertThat(aggregated.stream().map(frame -> Band.of(frame.mhz())).distinct())
                .hasSize(3);
        assertThat(aggregated.stream()
                        .map(frame -> frame.modulation().widthMhz())
                        .distinct())
                .containsExactlyInAnyOrder(20, 40, 80, 160);
        assertThat(aggregated.stream().map(frame -> frame.modulation().phy()).distinct())
                .containsExactlyInAnyOrder(Modulation.Phy.HT, Modulation.Phy.VHT, Modulation.Phy.HE);
        assertThat(aggregated).allMatch(frame -> frame.subframes() <= 64 && frame.trueUs() - frame.startUs() <= 5_484);
    }

    @Test
    void aNarrowRadioHearsAWideNetworksBlockAcksOnEachPartAndNoWideData() {
        List<Copy> wide = listen(0, WIDE_MHZ, 80);
        List<Copy> narrow = listen(0, WIDE_MHZ, 20);
        List<Copy> beside = listen(0, WIDE_MHZ + 40, 80);
        run(10);
        assertThat(wide).anyMatch(copy -> copy.truth.modulation().widthMhz() == 80);
        assertThat(narrow.stream().map(Copy::truth))
                .anyMatch(PresentDayAirTest::isBlockAck)
                .containsExactlyElementsOf(wide.stream()
                        .map(Copy::truth)
                        .filter(frame -> frame.modulation().widthMhz() == 20)
                        .toList());
        assertThat(beside.stream().map(Copy::truth).filter(frame -> frame.mhz() == WIDE_MHZ))
                .isNotEmpty()
                .allMatch(frame -> frame.header().type() == MacHeader.CONTROL);
    }

    @Test
    void aRadioDecodesNoNewerStandardAndNoMoreStreamsThanItHas() {
        int monitor = 5;
        assertThat(SITE.monitorModel(monitor).capabilities())
                .isEqualTo(new Capabilities(Standard.AC, 80, 1, Band.GHZ_5));
        List<List<Copy>> heard = Stream.of(5180, 5260, 5500, 5745)
                .map(mhz -> listen(monitor, mhz, 80))
                .toList();
        run(10);
        assertThat(heard.stream().flatMap(List::stream).map(copy -> copy.truth.modulation()))
                .anyMatch(sent -> sent.phy() == Modulation.Phy.VHT)
                .allMatch(sent -> sent.phy() != Modulation.Phy.HE && sent.streams() == 1);
        assertThatThrownBy(() -> listen(monitor, 6135, 20)).hasMessageContaining("cannot tune");
        assertThatThrownBy(() -> listen(monitor, 5500, 160)).hasMessageContaining("cannot tune");
    }

    @Test
    void eachDriverStampsAnAggregateInItsOwnManner() {
        var heard = new EnumMap<Stamping, List<List<Copy>>>(Stamping.class);
        for (int monitor = 0; monitor < SITE.monitors(); monitor++) {
            RadioModel model = SITE.monitorModel(monitor);
            for (int mhz : SITE.apChannels()) {
                if (!model.capabilities().hasBandOf(mhz)) continue;
                heard.computeIfAbsent(model.stamping(), unused -> new ArrayList<>())
                        .add(listen(monitor, mhz, model.capabilities().widthMhz()));
            }
        }
        run(3);
        var manners = new EnumMap<Stamping, String>(Stamping.class);
        heard.forEach((stamping, radios) -> manners.put(stamping, mannerOf(firstThreeOfAnAggregate(radios))));
        assertThat(manners)
                .isEqualTo(Map.of(
                        Stamping.SHARED, "3 stamps, 1 values, 3 flags, 3 signals",
                        Stamping.EACH, "3 stamps, 3 values, 3 flags, 3 signals",
                        Stamping.LAST, "1 stamps, 1 values, 3 flags, 3 signals",
                        Stamping.LONE_FRAMES, "0 stamps, 0 values, 3 flags, 3 signals",
                        Stamping.NONE, "0 stamps, 0 values, 3 flags, 3 signals",
                        Stamping.UNFLAGGED, "3 stamps, 1 values, 0 flags, 1 signals"));
    }

    /** The first two subframes and the last of an aggregate that a radio heard whole. */
    private static List<RadioFacts> firstThreeOfAnAggregate(List<List<Copy>> radios) {
        for (List<Copy> copies : radios) {
            for (int i = 0; i < copies.size(); i++) {
                Transmission first = copies.get(i).truth;
                int last = i + first.subframes() - 1;
                if (last < i + 2
                        || last >= copies.size()
                        || !copies.get(last).truth.ppdu.equals(first.ppdu)) continue;
                return Stream.of(i, i + 1, last)
                        .map(at -> copies.get(at).report.radio())
                        .toList();
            }
        }
        throw new AssertionError("no aggregate was heard whole");
    }

    private static String mannerOf(List<RadioFacts> subframes) {
        List<Long> stamps = subframes.stream()
                .map(RadioFacts::tsftUs)
                .filter(us -> us != RadioFacts.NO_TSFT)
                .toList();
        return "%s stamps, %s values, %s flags, %s signals"
                .formatted(
                        stamps.size(),
                        Set.copyOf(stamps).size(),
                        subframes.stream().filter(RadioFacts::aggregated).count(),
                        subframes.stream()
                                .filter(facts -> facts.dbm() != RadioFacts.NO_DBM)
                                .count());
    }

    @Test
    void aSubframeThatABlockAckLacksIsSentAgainWithItsDigest() {
        run(10);
        var latestAggregates = new HashMap<Long, Ppdu>();
        var lacking = new HashMap<List<Long>, Transmission>();
        int sentAgain = 0;
        for (Transmission frame : frames) {
            MacHeader header = frame.header();
            if (header.type() == MacHeader.DATA) {
                latestAggregates.put(header.transmitter(), frame.ppdu);
                Transmission before = lacking.remove(numberOf(header));
                if (before == null) continue;
                assertThat(header.retry()).isTrue();
                assertThat(frame.digest).isEqualTo(before.digest).isNotZero();
                sentAgain++;
            } else if (isBlockAck(frame)) {
                Ppdu answered = Objects.requireNonNull(latestAggregates.get(header.receiver()));
                assertThat(frame.startUs() - answered.endUs).isEqualTo(16);
                ByteBuffer body = ByteBuffer.wrap(frame.body().toBytes()).order(ByteOrder.LITTLE_ENDIAN);
                for (Transmission sent : answered.frames) {
                    int bit = (sent.header().sequence() - (body.getChar(2) >> 4)) & 0xfff;
                    if ((body.getLong(4) >>> bit & 1) == 0) lacking.put(numberOf(sent.header()), sent);
                }
            }
        }
        assertThat(sentAgain).isGreaterThan(10 * lacking.size()).isPositive();
    }

    private static List<Long> numberOf(MacHeader header) {
        return List.of(header.transmitter(), header.receiver(), (long) header.tid(), (long) header.sequence());
    }

    @Test
    void theSniffersParserReadsEachBeaconAsItsNetworkIs() {
        run(1);
        Map<Long, Announcement> own = beacons()
                .filter(frame -> frame.sender().role() == Transmitter.Role.ACCESS_POINT)
                .collect(Collectors.toMap(
                        frame -> frame.header().bssid(), PresentDayAirTest::announcement, (first, next) -> next));
        assertThat(own.values().stream()
                        .map(said -> Objects.requireNonNull(said.tuning()).name())
                        .distinct())
                .contains("1", "6", "11", "36:80", "52:80", "100:160", "132:40", "149:80", "6g:37:160", "6g:85:80");
        assertThat(own.values()).allSatisfy(said -> {
            boolean sixGhz =
                    Band.GHZ_6.contains(Objects.requireNonNull(said.tuning()).mhz());
            assertThat(said.whole()).isTrue();
            assertThat(said.streams()).isEqualTo(2);
            assertThat(said.security().label()).isEqualTo(sixGhz ? "WPA3-SAE" : "WPA2/WPA3-PSK/SAE");
            assertThat(said.neighbors()).hasSize(!sixGhz && said.standard() == Standard.AX ? 1 : 0);
            for (Announcement.Neighbor neighbor : said.neighbors()) {
                assertThat(neighbor.tuning())
                        .isEqualTo(Objects.requireNonNull(own.get(neighbor.bssid()))
                                .tuning());
            }
        });
        assertThat(own.values().stream()
                        .mapToInt(said -> Objects.requireNonNull(said.load()).stations())
                        .sum())
                .isEqualTo(SITE.clients());
    }

    @Test
    void loadFillsAWideChannelAndItsBeaconsSaySo() {
        InjectedFault fault = air.faults().load(1, 0, 3 * SECOND);
        assertThat(SITE.widthMhz(fault.mhz())).isEqualTo(80);
        run(3);
        Transmission last = beacons()
                .filter(frame -> frame.header().bssid() == fault.bssid())
                .reduce((first, next) -> next)
                .orElseThrow();
        assertThat(Objects.requireNonNull(announcement(last).load()).busyPercent())
                .isBetween(80.0, 100.0);
    }

    @Test
    void theDaemonsReckonEachLoneFramesAirtimeAsTheAirDoes() {
        run(3);
        assertThat(frames)
                .filteredOn(frame -> frame.subframes() == 1 && !Band.GHZ_2.contains(frame.mhz()))
                .isNotEmpty()
                .allSatisfy(frame -> assertThat(Airtime.micros(frame.modulation(), frame.length(), frame.mhz(), 0))
                        .isCloseTo((int) (frame.trueUs() - frame.startUs()), within(1)));
    }
}

package dingo.testbed.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dingo.runtime.core.Micros;
import dingo.wifi.channel.Band;
import dingo.wifi.element.Standard;
import dingo.wifi.frame.MacHeader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.tukaani.xz.XZInputStream;

/** Holds the air against ns-3's log of three 802.11ac networks on one 80 MHz channel, rebuilt here. */
class Ns3ComparisonTest {
    private static final Path LOG =
            Path.of(System.getProperty("dingo.root", "..")).resolve("../shared/referee/air-ac.tsv.xz");
    private static final int MHZ = 5180;
    private static final int SECONDS = 20;
    private static final int SEEDS = 8;
    private static final Capabilities ONE_STREAM = new Capabilities(Standard.AC, 80, 1, Band.GHZ_5);
    private static final int FCS_BYTES = 4;
    /** The UDP, IP, LLC and MAC headers. */
    private static final int HEADER_BYTES = 62;
    /** The standard sends this field in every 802.11ac preamble, and ns-3 only to several users at once. */
    private static final int SIGNAL_B_US = 4;

    /** One line of the log, or the same facts of a simulated frame. */
    private record Frame(int ppduUs, int place, int subframes, int type, int mcs, int length) {}

    private record Figures(double airtime, double airtimeUsPerData, double framesPerPpdu, double controlShare) {
        static Figures of(List<Frame> frames, double seconds) {
            double airtimeUs = frames.stream()
                    .filter(frame -> frame.place == 0)
                    .mapToLong(Frame::ppduUs)
                    .sum();
            List<Frame> data = frames.stream()
                    .filter(frame -> frame.type == MacHeader.DATA)
                    .toList();
            return new Figures(
                    airtimeUs / seconds / Micros.SECOND,
                    airtimeUs / data.size(),
                    (double) data.size()
                            / data.stream().filter(frame -> frame.place == 0).count(),
                    (double) frames.stream()
                                    .filter(frame -> frame.type == MacHeader.CONTROL)
                                    .count()
                            / frames.size());
        }
    }

    private static List<Frame> logged() throws IOException {
        boolean present = Files.isRegularFile(LOG);
        if (!present) System.err.println("Skipped a test: there is no ns-3 log in ../shared/referee");
        assumeTrue(present, "there is no ns-3 log in ../shared/referee");
        try (var in = new BufferedReader(
                new InputStreamReader(new XZInputStream(Files.newInputStream(LOG)), StandardCharsets.US_ASCII))) {
            return in.lines()
                    .map(line -> line.split("\t", -1))
                    .map(fields -> new Frame(
                            Integer.parseInt(fields[1]),
                            Integer.parseInt(fields[2]),
                            Integer.parseInt(fields[3]),
                            Integer.parseInt(fields[9], 0, 2, 16) >> 2 & 3,
                            fields[4].equals("ac") ? Integer.parseInt(fields[5]) : -1,
                            Integer.parseInt(fields[8]) - FCS_BYTES))
                    .toList();
        }
    }

    private static List<Frame> simulated(long seed, double gainDb) {
        var site = new Site(1, 52, 16, 1, 3, 0, 0, List.of(MHZ), List.of(MHZ), 0, 0, Equipment.PRESENT_DAY);
        var frames = new ArrayList<Frame>();
        var stations = new Stations(site, seed, new Propagation(site, seed), signal -> {}, ppdu -> {
            for (int place = 0; place < ppdu.frames.size(); place++) {
                Transmission frame = ppdu.frames.get(place);
                frames.add(new Frame(
                        (int) (ppdu.endUs - ppdu.startUs),
                        place,
                        frame.subframes(),
                        frame.header().type(),
                        frame.modulation().rate(),
                        frame.length()));
            }
        });
        SeededRandom random = stations.random;
        for (int network = 0; network < 3; network++) {
            Station ap = station(stations, gainDb, true, 18 * network, 0);
            stations.startBeacons(new Bss(ap, MHZ), Micros.NEVER);
            for (int i = 0; i < 4; i++) {
                Station client =
                        station(stations, gainDb, false, 18 * network + random.between(-8, 8), random.between(-8, 8));
                flow(stations, ap, client, random.between(20, 250), 1400, 600_000);
                flow(stations, client, ap, random.between(1, 10), 120, 600_000);
            }
        }
        stations.events.runUntil(SECONDS * Micros.SECOND);
        return frames;
    }

    private static Station station(Stations stations, double gainDb, boolean servesBss, double x, double y) {
        Station station = stations.addStation(
                servesBss ? Transmitter.Role.ACCESS_POINT : Transmitter.Role.CLIENT, servesBss, new Position(x, y, 0));
        station.capabilities = ONE_STREAM;
        LinkBudgets usual = station.budgets;
        station.budgets = stations.propagation.linkBudgets(usual.id, usual.at, usual.powerDbm + gainDb);
        return station;
    }

    /** Silent for a mean 800 ms, then steady for a mean 20 ms, and so on. */
    private static void flow(Stations stations, Station from, Station to, double mbps, int bytes, long sinceUs) {
        long fromUs = sinceUs + stations.random.exponential(800_000);
        long untilUs = fromUs + stations.random.exponential(20_000);
        Packet packet = Packet.data(to, MHZ, bytes + HEADER_BYTES, Packet.BEST_EFFORT, Packet.NOTHING);
        for (double atUs = fromUs; atUs < untilUs; atUs += 8 * bytes / mbps) {
            stations.events.at((long) atUs, () -> stations.mac.send(from, packet));
        }
        stations.events.at(untilUs, () -> flow(stations, from, to, mbps, bytes, untilUs));
    }

    @Test
    void everyPpduOfTheLogTakesAsLongHere() throws IOException {
        List<Frame> frames = logged();
        var differencesUs = new TreeMap<Integer, Integer>();
        int bytes = 0;
        for (Frame frame : frames) {
            bytes = (frame.place == 0 ? 0 : bytes) + Rate.subframeBytes(frame.length);
            if (frame.mcs < 0 || frame.place < frame.subframes - 1) continue;
            int airtimeUs = Rate.of(Standard.AC, frame.mcs, 1, 80).payloadAirtimeUs(bytes);
            differencesUs.merge(airtimeUs - SIGNAL_B_US - frame.ppduUs, 1, Integer::sum);
        }
        // ns-3 does not pad the last subframe, which now and then saves it a symbol.
        assertThat(differencesUs).containsOnlyKeys(0, 4);
        assertThat(differencesUs.get(0)).isGreaterThan(1000 * differencesUs.getOrDefault(4, 0));
    }

    /** ns-3's links have no shadowing and keep no margin, so all use the fastest rate. With 20 dB more, so do these. */
    @Test
    @Tag("system")
    void atTheSameRatesTheSameTrafficFillsTheAirAlike() throws IOException {
        Figures logged = Figures.of(logged(), SECONDS);
        Figures usual = overSeeds(0);
        Figures sameRates = overSeeds(20);
        System.out.printf("ns-3: %s%nsame rates: %s%nusual rates: %s%n", logged, sameRates, usual);
        assertThat(sameRates.airtime).isCloseTo(logged.airtime, withinPercentage(10));
        assertThat(sameRates.airtimeUsPerData).isCloseTo(logged.airtimeUsPerData, withinPercentage(10));
        // These two follow the flows' speeds, of which the log is a single draw; seeds differ by a quarter each way.
        assertThat(sameRates.framesPerPpdu).isCloseTo(logged.framesPerPpdu, withinPercentage(35));
        assertThat(sameRates.controlShare).isCloseTo(logged.controlShare, withinPercentage(25));
        assertThat(usual.framesPerPpdu).isGreaterThan(sameRates.framesPerPpdu);
    }

    private static Figures overSeeds(double gainDb) {
        var frames = new ArrayList<Frame>();
        for (int seed = 1; seed <= SEEDS; seed++) frames.addAll(simulated(seed, gainDb));
        return Figures.of(frames, SEEDS * SECONDS);
    }
}

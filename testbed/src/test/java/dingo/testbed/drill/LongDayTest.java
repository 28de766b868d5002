package dingo.testbed.drill;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.controller.counters.ControllerCounter;
import dingo.runtime.core.Micros;
import dingo.testbed.air.Air;
import dingo.testbed.air.SimulatedRadio;
import dingo.testbed.air.Site;
import dingo.testbed.simulation.Deployment;
import dingo.testbed.simulation.DeploymentSettings;
import dingo.testbed.simulation.SimulatedMonitor;
import dingo.testing.Frames;
import dingo.wifi.channel.Channels;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class LongDayTest {
    private static final int SECONDS_A_DAY = 86_400;
    private static final int ADDRESSES_A_SECOND = 12;
    private static final List<Integer> CHANNELS = Channels.parse("1,6");

    private final Air air = new Air(new Site(1, 20, 12, 2, 1, 0, 0, Channels.parse("1"), CHANNELS, 5_000, 0), 1);
    private final Deployment deployment = new Deployment(air, DeploymentSettings.coordinated(1));
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    @Tag("system")
    void aDayWithAMillionRandomAddressesLeavesEveryDaemonAsLargeAsItWas() throws IllegalAccessException {
        deployment.endCapture();
        List<Object> cores =
                List.of(deployment.monitors().get(0).sniffer(), deployment.mergerCore(), deployment.controller());
        long[] early = new long[cores.size()];
        for (int hour = 1; hour <= 24; hour++) {
            for (int second = 0; second < SECONDS_A_DAY / 24; second++) playSecond();
            for (int i = 0; i < cores.size(); i++) {
                long slots = Retained.slots(cores.get(i));
                if (hour <= 4) early[i] = Math.max(early[i], slots);
                assertThat(slots)
                        .as("%s in hour %d", cores.get(i).getClass(), hour)
                        .isLessThan(early[i] * 11 / 10);
            }
        }
        assertThat(deployment.controller().counters().get(ControllerCounter.FRAMES))
                .isGreaterThan(1_000_000);
    }

    @Test
    void theScaleSeesATableGrow() throws IllegalAccessException {
        var table = new HashMap<Long, long[]>();
        for (long key = 0; key < 100; key++) table.put(key, new long[8]);
        assertThat(Retained.slots(table)).isEqualTo(100 * (2 + 8));
    }

    /** Probes, beacons and data, each from an address never heard before, and heard by both radios. */
    private void playSecond() {
        air.advanceTo(air.nowUs() + Micros.SECOND);
        for (int i = 0; i < ADDRESSES_A_SECOND; i++) {
            long address = (0x02L << 40) | random.nextLong(1L << 40);
            int sequence = 1 + random.nextInt(4095);
            byte[] frame = switch (i % 4) {
                case 0 -> Frames.management(4, MacAddress.BROADCAST, address, MacAddress.BROADCAST, sequence);
                case 1 -> Frames.beacon(address, sequence);
                case 2 -> Frames.management(12, Frames.AP, address, Frames.AP, sequence);
                default -> Frames.qosData(Frames.AP, address, Frames.TO_DS, sequence, 0);
            };
            for (SimulatedMonitor monitor : deployment.monitors()) {
                SimulatedRadio radio = monitor.radio();
                var facts = new RadioFacts(RadioFacts.NO_TSFT, radio.mhz(), -50, -95, Modulation.legacy(12, false), 0);
                var report = new FrameReport(radio.wallUs(air.nowUs()) + 200L * i, MacHeader.of(frame), 100, facts);
                monitor.sniffer().frame(report, radio.clock().localUs(air.nowUs()));
            }
        }
        for (SimulatedMonitor monitor : deployment.monitors()) {
            monitor.sniffer().flush(monitor.radio().clock().localUs(air.nowUs()));
        }
    }
}

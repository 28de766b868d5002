package dingo.testbed.drill.shell;

import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.schedule.Schedule;
import dingo.runtime.cli.Cli;
import dingo.runtime.cli.Shutdown;
import dingo.runtime.shell.SystemTime;
import dingo.sniffer.config.SnifferConfig;
import dingo.sniffer.decode.FrameHandler;
import dingo.sniffer.device.FrameSource;
import dingo.sniffer.hop.strategy.Strategy;
import dingo.sniffer.shell.SnifferDaemon;
import dingo.testbed.shell.StubDevice;
import dingo.wifi.channel.Channels;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** A real sniffer whose radio hears 100 numbered frames a second, and logs how far it has got. */
@Command(name = "numbered-sniffer")
public final class NumberedSniffer implements Runnable {
    private static final long GAP_MS = 10;
    private static final long ACCESS_POINT = 0x0200_0000_0000L;
    private static final short DATA_TO_DS = 0x0801;

    @Parameters(index = "0")
    private String name;

    /** Tells this process's frames from those of every other. */
    @Parameters(index = "1")
    private int run;

    @Parameters(index = "2")
    private InetSocketAddress merger;

    @Parameters(index = "3")
    private InetSocketAddress controller;

    public static void main(String[] args) {
        Cli.main(new NumberedSniffer(), args);
    }

    static int runOf(MergedFrame frame) {
        return (int) (frame.header().bssid() - ACCESS_POINT);
    }

    static int numberOf(MergedFrame frame) {
        return (int) frame.header().destination();
    }

    @Override
    public void run() {
        var strategy = Strategy.proportional(
                Duration.ofMillis(Schedule.DEFAULT_CYCLE_MS), Duration.ofMillis(Schedule.DEFAULT_MIN_DWELL_MS));
        var config = new SnifferConfig(Identity.of(name), KeyRing.NONE, Channels.parse("1,6,11"), strategy);
        new SnifferDaemon(config, merger, controller).run(() -> FrameSource.live(Counting::new), Shutdown.requested());
    }

    private FrameReport frame(int number) {
        ByteBuffer header = ByteBuffer.allocate(24).putShort(DATA_TO_DS).putShort((short) 0);
        header.putShort((short) 0x0200).putInt(run).putShort((short) 0x0600).putInt(run);
        header.putShort((short) 0x0a00).putInt(number).putShort(Short.reverseBytes((short) (number << 4)));
        var facts = new RadioFacts(RadioFacts.NO_TSFT, RadioFacts.NO_MHZ, -50, -95, Modulation.legacy(108, false), 0);
        return new FrameReport(SystemTime.wallUs(), MacHeader.of(header.array()), 500, facts);
    }

    private final class Counting extends StubDevice {
        @Override
        public void read(FrameHandler frames) throws InterruptedException {
            for (int number = 0; !closed.await(GAP_MS, TimeUnit.MILLISECONDS); number++) {
                frames.frame(frame(number), FrameBody.NONE, SystemTime.nowUs());
                if (number % 10 == 0) System.err.println("Captured " + (number + 1) + " frames");
            }
        }
    }
}

package dingo.testbed.bench.shell;

import dingo.proto.cli.Cli;
import dingo.proto.frame.FrameReport;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.radio.SkipReason;
import dingo.proto.run.Micros;
import dingo.proto.schedule.Schedule;
import dingo.proto.shell.SystemTime;
import dingo.proto.text.Text;
import dingo.sniffer.core.SnifferConfig;
import dingo.sniffer.core.Trouble;
import dingo.sniffer.shell.Device;
import dingo.sniffer.shell.SnifferDaemon;
import dingo.sniffer.shell.Source;
import dingo.sniffer.shell.local.PcapReader;
import dingo.sniffer.strategy.Strategy;
import dingo.testbed.shell.StandInRadio;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** A real sniffer whose radio is a capture file, read through pcap4j over and over at a set rate. */
@Command(name = "paced-sniffer")
public final class PacedSniffer implements Runnable {
    static final int WARM_UP_S = 3;

    private static final int FRAMES_PER_PAUSE = 64;
    private static final long WARM_UP_RATE = 50_000;

    @Parameters(index = "0")
    private Path file;

    @Parameters(index = "1")
    private InetSocketAddress merger;

    @Parameters(index = "2")
    private Path keyFile;

    @Parameters(index = "3")
    private long framesPerSecond;

    @Parameters(index = "4")
    private long seconds;

    private final CompletableFuture<Boolean> done = new CompletableFuture<>();

    public static void main(String[] args) {
        Cli.main(new PacedSniffer(), args);
    }

    static long frames(long framesPerSecond, long seconds) {
        return Math.min(WARM_UP_RATE, framesPerSecond) * WARM_UP_S + framesPerSecond * seconds;
    }

    @Override
    public void run() {
        var strategy = Strategy.proportional(
                Duration.ofMillis(Schedule.DEFAULT_CYCLE_MS), Duration.ofMillis(Schedule.DEFAULT_MIN_DWELL_MS));
        KeyRing keys = KeyRing.parse(Text.read(keyFile, 1024), "the key");
        var config = new SnifferConfig(Identity.of("am01"), keys, List.of(2412), strategy);
        System.err.println(new SnifferDaemon(config, merger, null)
                .run(() -> Source.live(Looped::new), done)
                .orElse(""));
    }

    private final class Looped extends StandInRadio {
        private long sent;

        @Override
        public void read(Device.Frames frames) throws Trouble, InterruptedException {
            play(frames, Math.min(WARM_UP_RATE, framesPerSecond), WARM_UP_S);
            long startUs = SystemTime.nowUs();
            play(frames, framesPerSecond, seconds);
            System.err.println("Offered " + framesPerSecond * seconds * Micros.SECOND / (SystemTime.nowUs() - startUs)
                    + " a second");
            done.complete(true);
            closed.await();
        }

        private void play(Device.Frames frames, long rate, long forSeconds) throws Trouble, InterruptedException {
            long startUs = SystemTime.nowUs();
            for (sent = 0; sent < rate * forSeconds; ) {
                // The reader closes itself at the end of the file.
                PcapReader reader = PcapReader.openFile(file);
                reader.read(new Device.Frames() {
                    @Override
                    public void frame(FrameReport report, long capturedUs) {
                        if (sent == rate * forSeconds) {
                            reader.close();
                            return;
                        }
                        frames.frame(report, capturedUs);
                        if (++sent % FRAMES_PER_PAUSE == 0) {
                            LockSupport.parkNanos(1000 * (startUs + sent * Micros.SECOND / rate - capturedUs));
                        }
                    }

                    @Override
                    public void skipped(SkipReason reason) {
                        frames.skipped(reason);
                    }
                });
            }
        }
    }
}

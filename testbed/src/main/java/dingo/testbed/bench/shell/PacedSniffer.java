package dingo.testbed.bench.shell;

import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.schedule.Schedule;
import dingo.runtime.cli.Cli;
import dingo.runtime.core.Micros;
import dingo.runtime.shell.SystemTime;
import dingo.runtime.text.Text;
import dingo.sniffer.config.SnifferConfig;
import dingo.sniffer.decode.FrameHandler;
import dingo.sniffer.device.FrameSource;
import dingo.sniffer.device.local.PcapReader;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.hop.strategy.Strategy;
import dingo.sniffer.shell.SnifferDaemon;
import dingo.testbed.shell.StubDevice;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.radioheader.SkipReason;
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
                .run(() -> FrameSource.live(Looped::new), done)
                .orElse(""));
    }

    private final class Looped extends StubDevice {
        private long sent;

        @Override
        public void read(FrameHandler frames) throws RadioException, InterruptedException {
            play(frames, Math.min(WARM_UP_RATE, framesPerSecond), WARM_UP_S);
            long startUs = SystemTime.nowUs();
            play(frames, framesPerSecond, seconds);
            System.err.println("Offered " + framesPerSecond * seconds * Micros.SECOND / (SystemTime.nowUs() - startUs)
                    + " a second");
            done.complete(true);
            closed.await();
        }

        private void play(FrameHandler frames, long rate, long forSeconds) throws RadioException, InterruptedException {
            long startUs = SystemTime.nowUs();
            for (sent = 0; sent < rate * forSeconds; ) {
                // The reader closes itself at the end of the file.
                PcapReader reader = PcapReader.openFile(file);
                reader.read(new FrameHandler() {
                    @Override
                    public void frame(FrameReport report, FrameBody body, long capturedUs) {
                        if (sent == rate * forSeconds) {
                            reader.close();
                            return;
                        }
                        frames.frame(report, body, capturedUs);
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

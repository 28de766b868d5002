package dingo.merger.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.api.Frame;
import dingo.api.Subscriber;
import dingo.merger.core.MergerCore;
import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.runtime.shell.Addresses;
import dingo.testing.FakeNetwork;
import dingo.testing.Samples;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class JavaSubscriberTest {
    private static final int FRAMES = 20;
    private static final Key READER = Key.generate(Key.Role.READ, new Random(2));
    private static final KeyRing KEYS = KeyRing.of(Key.generate(Key.Role.FULL, new Random(1)), READER);

    private final LoopbackSniffer sniffer = new LoopbackSniffer();
    private final MergerDaemon daemon = new MergerDaemon(FakeNetwork.address(0), KEYS);
    private final String address = Addresses.format(daemon.address());
    private Path keyFile;

    @BeforeEach
    void writeKey(@TempDir Path folder) throws IOException {
        keyFile = Files.writeString(folder.resolve("key"), READER.spelling());
    }

    @AfterEach
    void stop() {
        daemon.close();
        sniffer.close();
    }

    @Test
    void theExampleCompilesAndRunsWithNoLogbackAndNoDaemonOnItsClassPath() throws IOException {
        String library = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.matches(".*(common-proto(\\.jar|/target/classes)|/(netty|jackson|slf4j)-[^/]*)"))
                .collect(Collectors.joining(File.pathSeparator));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process example = new ProcessBuilder(
                        java,
                        "-cp",
                        library,
                        "../docs/examples/PrintFrames.java",
                        address,
                        "type=data",
                        keyFile.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            sniffer.await(() -> !example.isAlive() || daemon.ask(MergerCore::subscriberCount) == 1);
            sniffer.report(daemon.address(), KEYS, FRAMES);
            BufferedReader lines = example.inputReader(StandardCharsets.UTF_8);
            for (int i = 0; i < FRAMES; i++) {
                assertThat(lines.readLine()).endsWith("Z from 02:00:00:00:00:02 heard by [am03]");
            }
        } finally {
            example.destroyForcibly();
        }
    }

    @Test
    void eachSubscriberGetsWhatItsFilterPassesInOrder() throws Exception {
        try (var data = open("type=data");
                var beacons = open("type=beacon")) {
            sniffer.await(() -> data.isConnected() && beacons.isConnected());
            sniffer.report(daemon.address(), KEYS, FRAMES);
            for (int i = 0; i < FRAMES; i++) {
                Frame frame = data.next(LoopbackSniffer.PATIENCE).orElseThrow();
                assertThat(frame.header()).isEqualTo(Samples.report(i).header().toBytes());
            }
            sniffer.await(() -> daemon.ask(MergerCore::isDrained));
            assertThat(beacons.next(Duration.ZERO)).isEmpty();
            assertThat(data.missed()).isZero();
        }
    }

    @Test
    void closingEndsAWaitAndGivesTheLeaseBack() throws Exception {
        Subscriber subscriber = open("");
        sniffer.await(subscriber::isConnected);
        var closing = CompletableFuture.runAsync(subscriber::close);
        assertThatThrownBy(() -> subscriber.next(Duration.ofSeconds(Long.MAX_VALUE)))
                .hasMessage("the subscriber is closed");
        closing.join();
        subscriber.close();
        assertThat(subscriber.isConnected()).isFalse();
        // A lease that was not given back would last 30 s.
        sniffer.await(() -> daemon.ask(MergerCore::subscriberCount) == 0, Duration.ofSeconds(20));
    }

    @Test
    void anAddressThatIsNotLoopbackNeedsAKeyOrConsent() {
        Subscriber.Builder builder = Subscriber.to("0.0.0.0:" + daemon.address().getPort());
        assertThatThrownBy(builder::open)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("keyFile");
        assertThatCode(() -> builder.insecure().open().close()).doesNotThrowAnyException();
    }

    private Subscriber open(String filter) throws IOException {
        return Subscriber.to(address).keyFile(keyFile).filter(filter).open();
    }
}

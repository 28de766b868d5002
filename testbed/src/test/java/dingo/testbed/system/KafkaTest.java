package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.proto.link.KeyRing;
import dingo.runtime.core.Micros;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.EventLoop;
import dingo.testbed.drill.shell.FramesTopic;
import dingo.testbed.load.shell.LoadGenerator;
import dingo.testbed.shell.Await;
import dingo.testbed.shell.BackgroundSubscriber;
import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.KafkaSite;
import dingo.testing.Frames;
import dingo.testing.PcapFile;
import dingo.testing.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Relays and workers on a real broker. */
@Tag("lab")
class KafkaTest extends SystemTestBase {
    private static final LoadGenerator.Plan ENDLESS =
            new LoadGenerator.Plan(2, 8, 3000, Micros.SECOND, 600 * Micros.SECOND);

    private KafkaSite site;
    private final EventLoop radios = new EventLoop("radios");

    @BeforeEach
    void openSite() throws IOException {
        site = new KafkaSite();
    }

    @AfterEach
    void closeSite() {
        radios.close();
        site.close();
    }

    @Test
    void theDrillLosesNoFrameAndRecognisesEveryRepeat() throws Exception {
        List<String> lines = launchers.runDrill("kafka");
        JsonNode result = new ObjectMapper().readTree(lines.get(lines.size() - 1));
        assertThat(result.get("frames").asLong())
                .isGreaterThan(50_000)
                .isEqualTo(result.get("singleMergerFrames").asLong());
        assertThat(result.get("lost").asLong()).isZero();
        assertThat(result.get("repeated").asLong())
                .isLessThan(result.get("frames").asLong() / 2);
        assertThat(result.get("failoverSeconds").asDouble()).isPositive();
    }

    @Test
    void sniffersSubscribersAndAControllerOfOneZoneTakeARelayForAMerger() throws Exception {
        Path key = launchers.newKeyFile();
        site.startBroker();
        ChildProcess relay = site.startRelay("--key-file", key);
        Path config = Files.writeString(folder.resolve("worker.toml"), "hold = '10s'\npartitions = 12\n");
        ChildProcess worker = site.startWorker("--config", config);
        String address = Addresses.format(relay.address());
        Launched controller = launchers.start(
                "amcontroller",
                "--merger",
                address,
                "--zones",
                "hall",
                "--key-file",
                key,
                "--listen",
                Launchers.ANY_PORT,
                "--http",
                Launchers.ANY_PORT,
                "--period",
                "1s");
        relay.awaitLog("Reading 1 of the 12 partitions");
        Launched subscriber =
                launchers.start("merger", "subscribe", address, "--json", "--zones", "hall", "--key-file", key);
        subscriber.awaitLog("Subscribed");

        var beacons = new PcapFile(105);
        for (int i = 1; i < 3000; i++) beacons.add(Samples.START_US + i * 102_400L, Frames.beacon(Frames.AP, i));
        Path capture = beacons.writeTo(folder.resolve("beacons.pcap"));
        for (String id : List.of("hall1", "hall2", "yard1")) {
            launchers.startReplay(
                    id,
                    address,
                    capture,
                    "--speed",
                    1,
                    "--zone",
                    id.substring(0, 4),
                    "--key-file",
                    key,
                    "--controller",
                    controller.address());
        }
        subscriber.awaitOutput("\"hall.\".*\"hall.\"");
        controller.awaitLog("Planned zone hall: radios 2");
        controller.awaitLog("Refused yard1: its zone, yard, is not among");
        assertThat(subscriber.terminate()).isZero();
        assertThat(subscriber.output()).noneMatch(line -> line.contains("yard"));
        controller.awaitLog("neighbour pairs 1");

        for (ChildProcess daemon : List.of(relay, worker)) {
            String scrape = ToolsTest.get(daemon.awaitLog(ToolsTest.HTTP).group(1), "/metrics")
                    .body();
            assertThat(scrape).contains("_kafka_up 1").containsPattern("_copies_total [1-9]");
            launchers
                    .startTool(
                            "sh",
                            "-c",
                            "exec promtool check metrics <\"$0\"",
                            Files.writeString(folder.resolve("scrape"), scrape))
                    .awaitSuccess();
            daemon.terminate();
        }
    }

    @Test
    void aBacklogGivesTheSameRecordsAsLiveInput() throws Exception {
        site.startBroker();
        ChildProcess relay = site.startRelay("--partitions", 1);
        relay.awaitLog("In touch with Kafka");
        ChildProcess worker = site.startWorker();
        worker.awaitLog("Merging partitions");
        LoadGenerator load = begin(relay);
        try (var topic = new FramesTopic(site)) {
            topic.follow("frames come", () -> topic.isPast(3 * Micros.SECOND));
            long copies = finish(load);
            topic.follow("every copy has come", () -> topic.census().copies() == copies);
            worker.terminate();
        }
        site.startWorker("--kafka-properties", Files.writeString(folder.resolve("again"), "group.id=again"));

        int frames = (int) worker.finalCount("frames");
        var values = new ArrayList<ByteBuffer>();
        try (Consumer<String, byte[]> consumer = site.readFrames()) {
            Await.until("the backlog is merged", () -> {
                consumer.poll(Duration.ofMillis(50)).forEach(record -> values.add(ByteBuffer.wrap(record.value())));
                return values.size() >= 2 * frames;
            });
        }
        assertThat(values.subList(frames, 2 * frames)).hasSizeGreaterThan(2000).isEqualTo(values.subList(0, frames));
    }

    @Test
    void noCopyIsLostWhenTheBrokerIsKilledOrARelayOrAWorkerIsRestarted() throws Exception {
        ChildProcess broker = site.startBroker();
        ChildProcess relay = site.startRelay("--partitions", 1);
        relay.awaitLog("In touch with Kafka");
        ChildProcess worker = site.startWorker();
        LoadGenerator load = begin(relay);
        try (var topic = new FramesTopic(site)) {
            awaitFreshFrames(topic, load);
            relay.terminate();
            ChildProcess second = site.startRelay("--listen", Addresses.format(relay.address()));
            awaitFreshFrames(topic, load);

            broker.kill();
            second.awaitLog("No answer from Kafka");
            worker.awaitLog("No answer from Kafka");
            site.startBroker();
            awaitFreshFrames(topic, load);

            worker.terminate();
            site.startWorker();
            long copies = finish(load);
            topic.follow("every copy has come", () -> topic.census().copies() >= copies);
            second.terminate();
            assertThat(Stream.of(relay, second, worker)
                            .flatMap(daemon -> daemon.logged(".*(dropped_|lost_|internal error).*").stream()))
                    .map(MatchResult::group)
                    .isEmpty();
        }
    }

    @Test
    void withNoBrokerARelaySaysSoBuffersABoundedAmountAndCountsTheRest() throws Exception {
        ChildProcess relay = site.startRelay("--buffer", "100kB");
        LoadGenerator load = begin(relay);
        relay.awaitLog("No answer from Kafka at " + site.brokers());
        relay.awaitLog("buffer for Kafka is full");
        long copies = finish(load);
        relay.terminate();
        assertThat(relay.finalCount("dropped_at_stop")).isBetween(1L, 100_000L / 30);
        assertThat(relay.finalCount("dropped_at_stop") + relay.finalCount("dropped_buffer_full"))
                .isEqualTo(copies);
    }

    @Test
    void aTopicThatIsDeletedEndsTheDaemonsThatUseItWithTheReason() throws Exception {
        site.startBroker();
        var daemons = List.of(startDaemon("relay", "--listen", Launchers.ANY_PORT), startDaemon("worker"));
        for (Launched daemon : daemons) daemon.awaitLog("In touch with Kafka");
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", site.brokers()))) {
            admin.deleteTopics(List.of("dingo.reports")).all().get();
        }
        for (Launched daemon : daemons) {
            assertThat(daemon.awaitExit()).isEqualTo(1);
            assertThat(daemon.log()).last().asString().contains("dingo.reports was deleted while in use");
            assertThat(daemon.log()).noneMatch(line -> line.contains("\tat "));
        }
    }

    @Test
    void aWorkerThatKafkaKeepsOutOfItsGroupIsNotHealthy() throws Exception {
        site.startBroker();
        ChildProcess worker = site.startWorker(
                "--kafka-properties", Files.writeString(folder.resolve("hasty"), "session.timeout.ms=2000"));
        worker.awaitLog("The session timeout is not within");
        assertThat(ToolsTest.get(worker.awaitLog(ToolsTest.HTTP).group(1), "/healthz")
                        .statusCode())
                .isEqualTo(503);
    }

    @Test
    void aMissingTrustStoreIsNamedWithNoStackTrace() throws Exception {
        Path file = Files.writeString(folder.resolve("tls"), "security.protocol=SSL\nssl.truststore.location=none.p12");
        Launched worker = startDaemon("worker", "--kafka-properties", file);
        assertThat(worker.awaitExit()).isEqualTo(1);
        assertThat(worker.log())
                .filteredOn(line -> !line.contains(" INFO "))
                .singleElement()
                .asString()
                .endsWith("none.p12: no such file or folder");
    }

    @Test
    void tlsAndSaslPassThroughFromAFileHoweverItIsSavedAndAWrongPasswordIsNamed() throws Exception {
        Path store = folder.resolve("broker.p12");
        launchers
                .start(
                        Path.of(System.getProperty("java.home"), "bin", "keytool"),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        store,
                        "-storepass",
                        "store-secret")
                .awaitSuccess();
        String login =
                "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"dingo\" password=\"%s\"";
        String trust = "ssl.truststore.location=" + store + "\nssl.truststore.password=store-secret";
        site.startBroker(
                "listener.security.protocol.map=CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms=PLAIN",
                "sasl.mechanism.inter.broker.protocol=PLAIN",
                "listener.name.clients.plain.sasl.jaas.config=" + login.formatted("right-secret")
                        + " user_dingo=\"right-secret\";",
                "ssl.keystore.location=" + store,
                "ssl.keystore.password=store-secret",
                trust);
        String client =
                "security.protocol=SASL_SSL \nsasl.mechanism=PLAIN\n" + trust + "\nsasl.jaas.config=" + login + ";\n";

        Path wrong = Files.writeString(folder.resolve("wrong.properties"), client.formatted("wrong-secret"));
        Launched refused = startDaemon("worker", "--kafka-properties", wrong);
        assertThat(refused.awaitExit()).isEqualTo(1);
        assertThat(refused.log()).last().asString().contains("Invalid username or password");
        assertThat(refused.log()).noneMatch(line -> line.contains("secret") || line.contains("\tat "));

        Path right = Files.writeString(
                folder.resolve("right.properties"),
                client.formatted("right-secret").replace("\n", "\r\n"),
                StandardCharsets.UTF_16);
        ChildProcess relay = site.startRelay("--kafka-properties", right);
        site.startWorker("--kafka-properties", right);
        var frames = new AtomicLong();
        try (var tap = new BackgroundSubscriber(
                relay.address(), KeyRing.NONE, "", (frame, nowUs) -> frames.incrementAndGet())) {
            tap.awaitLease();
            begin(relay);
            Await.until("frames have gone round", () -> frames.get() > 0);
        }
        relay.terminate();
        assertThat(relay.finalCount("frames")).isPositive();
    }

    private Launched startDaemon(String kind, Object... flags) throws IOException {
        Stream<String> fixed = Stream.of(kind, "--brokers", site.brokers(), "--http", Launchers.ANY_PORT);
        return launchers.start("merger", Stream.concat(fixed, Stream.of(flags)).toArray());
    }

    private LoadGenerator begin(ChildProcess relay) throws IOException, InterruptedException {
        LoadGenerator load = LoadGenerator.connect(ENDLESS, radios, List.of(relay.address()), KeyRing.NONE);
        radios.execute(load::begin);
        return load;
    }

    /** Returns the copies that were sent. */
    private long finish(LoadGenerator load) throws IOException, InterruptedException {
        radios.execute(nowUs -> load.finish());
        Await.until("the radios are done", () -> radios.call(nowUs -> load.isDone()));
        return radios.call(nowUs -> load.reports());
    }

    private void awaitFreshFrames(FramesTopic topic, LoadGenerator load) throws IOException, InterruptedException {
        long playedUs = radios.call(nowUs -> load.playedUs());
        topic.follow("new frames come", () -> topic.isPast(playedUs));
    }
}

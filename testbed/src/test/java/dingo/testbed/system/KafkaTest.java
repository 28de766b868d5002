package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.proto.link.KeyRing;
import dingo.runtime.core.Micros;
import dingo.runtime.shell.EventLoop;
import dingo.testbed.drill.shell.FramesTopic;
import dingo.testbed.load.shell.LoadGenerator;
import dingo.testbed.shell.Await;
import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.KafkaCluster;
import dingo.testbed.shell.Programs;
import dingo.testing.Frames;
import dingo.testing.PcapFile;
import dingo.testing.Samples;
import java.io.IOException;
import java.net.InetSocketAddress;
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
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Relays and workers on a real broker. */
@Tag("lab")
class KafkaTest extends SystemTestBase {
    private static final LoadGenerator.Plan ENDLESS =
            new LoadGenerator.Plan(2, 8, 3000, Micros.SECOND, 600 * Micros.SECOND);

    private KafkaCluster kafka;
    private EventLoop radios;

    @BeforeEach
    void addKafka() throws IOException {
        kafka = new KafkaCluster(site);
        radios = site.newLoop("radios");
    }

    @Test
    void theDrillLosesNoFrameAndRecognisesEveryRepeat() throws Exception {
        List<String> lines = runDrill("kafka");
        JsonNode result = new ObjectMapper().readTree(lines.get(lines.size() - 1));
        assertThat(result.get("frames").asLong())
                .isGreaterThan(50_000)
                .isEqualTo(result.get("singleMergerFrames").asLong());
        assertThat(result.get("unmarkedFrames").asLong())
                .isCloseTo(result.get("onAir").asLong(), withinPercentage(0.1));
        assertThat(result.get("lost").asLong()).isZero();
        assertThat(result.get("repeated").asLong())
                .isLessThan(result.get("frames").asLong() / 2);
        assertThat(result.get("failoverSeconds").asDouble()).isPositive();
    }

    @Test
    void sniffersSubscribersAndAControllerOfOneZoneTakeARelayForAMerger() throws Exception {
        Path key = site.keyFile();
        kafka.startBroker();
        ChildProcess relay = kafka.startRelay("--key-file", key);
        Path config = Files.writeString(folder.resolve("worker.toml"), "hold = '10s'\npartitions = 12\n");
        ChildProcess worker = kafka.startWorker("--config", config);
        InetSocketAddress address = relay.address();
        ChildProcess controller = site.startController(address, "--zones", "hall", "--key-file", key, "--period", "1s");
        relay.awaitLog("Reading 1 of the 12 partitions");
        ChildProcess subscriber = site.startSubscriber(address, "--zones", "hall", "--key-file", key);

        var beacons = new PcapFile(105);
        for (int i = 1; i < 3000; i++) beacons.add(Samples.START_US + i * 102_400L, Frames.beacon(Frames.AP, i));
        Path capture = beacons.writeTo(folder.resolve("beacons.pcap"));
        for (String id : List.of("hall1", "hall2", "yard1")) {
            site.startReplay(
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
        subscriber.terminate();
        assertThat(subscriber.output()).noneMatch(line -> line.contains("yard"));
        controller.awaitLog("neighbour pairs 1");

        for (ChildProcess daemon : List.of(relay, worker)) {
            String scrape = ToolsTest.get(daemon.url(), "/metrics").body();
            assertThat(scrape).contains("_kafka_up 1").containsPattern("_copies_total [1-9]");
            site.startProgram(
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
        kafka.startBroker();
        ChildProcess relay = kafka.startRelay("--partitions", 1);
        relay.awaitLog("In touch with Kafka");
        ChildProcess worker = kafka.startWorker();
        worker.awaitLog("Merging partitions");
        LoadGenerator load = begin(relay);
        try (var topic = new FramesTopic(kafka)) {
            topic.follow("frames come", () -> topic.isPast(3 * Micros.SECOND));
            long copies = finish(load);
            topic.follow("every copy has come", () -> topic.census().copies() == copies);
            worker.terminate();
        }
        kafka.startWorker("--kafka-properties", Files.writeString(folder.resolve("again"), "group.id=again"));

        int frames = (int) worker.finalCount("frames");
        var values = new ArrayList<ByteBuffer>();
        try (Consumer<String, byte[]> consumer = kafka.readFrames()) {
            Await.until("the backlog is merged", () -> {
                consumer.poll(Duration.ofMillis(50)).forEach(record -> values.add(ByteBuffer.wrap(record.value())));
                return values.size() >= 2 * frames;
            });
        }
        assertThat(values.subList(frames, 2 * frames)).hasSizeGreaterThan(2000).isEqualTo(values.subList(0, frames));
    }

    @Test
    void noCopyIsLostWhenTheBrokerIsKilledOrARelayOrAWorkerIsRestarted() throws Exception {
        ChildProcess broker = kafka.startBroker();
        ChildProcess relay = kafka.startRelay("--partitions", 1);
        relay.awaitLog("In touch with Kafka");
        ChildProcess worker = kafka.startWorker();
        LoadGenerator load = begin(relay);
        try (var topic = new FramesTopic(kafka)) {
            awaitFreshFrames(topic, load);
            relay.terminate();
            ChildProcess second = kafka.startRelayOn(relay.address());
            awaitFreshFrames(topic, load);

            broker.kill();
            second.awaitLog("No answer from Kafka");
            worker.awaitLog("No answer from Kafka");
            kafka.startBroker();
            awaitFreshFrames(topic, load);

            worker.terminate();
            kafka.startWorker();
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
        ChildProcess relay = kafka.startRelay("--buffer", "100kB");
        LoadGenerator load = begin(relay);
        relay.awaitLog("No answer from Kafka at " + kafka.brokers());
        relay.awaitLog("buffer for Kafka is full");
        long copies = finish(load);
        relay.terminate();
        assertThat(relay.finalCount("dropped_at_stop")).isBetween(1L, 100_000L / 30);
        assertThat(relay.finalCount("dropped_at_stop") + relay.finalCount("dropped_buffer_full"))
                .isEqualTo(copies);
    }

    @Test
    void aTopicThatIsDeletedEndsTheDaemonsThatUseItWithTheReason() throws Exception {
        kafka.startBroker();
        var daemons = List.of(kafka.startRelay(), kafka.startWorker());
        for (ChildProcess daemon : daemons) daemon.awaitLog("In touch with Kafka");
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka.brokers()))) {
            admin.deleteTopics(List.of("dingo.reports")).all().get();
        }
        for (ChildProcess daemon : daemons) {
            assertThat(daemon.awaitExit()).isEqualTo(1);
            assertThat(daemon.log()).last().asString().contains("dingo.reports was deleted while in use");
            assertThat(daemon.log()).noneMatch(line -> line.contains("\tat "));
        }
    }

    @Test
    void aWorkerThatKafkaKeepsOutOfItsGroupIsNotHealthy() throws Exception {
        kafka.startBroker();
        ChildProcess worker = kafka.startWorker(
                "--kafka-properties", Files.writeString(folder.resolve("hasty"), "session.timeout.ms=2000"));
        worker.awaitLog("The session timeout is not within");
        assertThat(ToolsTest.get(worker.url(), "/healthz").statusCode()).isEqualTo(503);
    }

    @Test
    void aMissingTrustStoreIsNamedWithNoStackTrace() throws Exception {
        Path file = Files.writeString(folder.resolve("tls"), "security.protocol=SSL\nssl.truststore.location=none.p12");
        ChildProcess worker = kafka.startWorker("--kafka-properties", file);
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
        site.startProgram(
                        Programs.ofJdk("keytool"),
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
        kafka.startBroker(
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
        ChildProcess refused = kafka.startWorker("--kafka-properties", wrong);
        assertThat(refused.awaitExit()).isEqualTo(1);
        assertThat(refused.log()).last().asString().contains("Invalid username or password");
        assertThat(refused.log()).noneMatch(line -> line.contains("secret") || line.contains("\tat "));

        Path right = Files.writeString(
                folder.resolve("right.properties"),
                client.formatted("right-secret").replace("\n", "\r\n"),
                StandardCharsets.UTF_16);
        ChildProcess relay = kafka.startRelay("--kafka-properties", right);
        kafka.startWorker("--kafka-properties", right);
        var frames = new AtomicLong();
        site.subscribe(relay.address(), KeyRing.NONE, "", (frame, nowUs) -> frames.incrementAndGet())
                .awaitLease();
        begin(relay);
        Await.until("frames have gone round", () -> frames.get() > 0);
        relay.terminate();
        assertThat(relay.finalCount("frames")).isPositive();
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

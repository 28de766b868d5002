package dingo.testbed.bench.shell;

import dingo.merger.config.MergerSettings;
import dingo.merger.pipeline.MergePipeline;
import dingo.merger.sync.RadioStream;
import dingo.proto.control.ControlMessage;
import dingo.proto.link.ClientLink;
import dingo.proto.link.Identity;
import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.link.Peer;
import dingo.proto.link.ServerLink;
import dingo.proto.stream.ReportCodec;
import dingo.proto.stream.StreamReceiver;
import dingo.proto.stream.StreamSender;
import dingo.runtime.core.DatagramReceiver;
import dingo.testbed.air.Air;
import dingo.testbed.bench.AirTraces;
import dingo.testbed.load.SyntheticTraffic;
import dingo.testbed.load.shell.LoadGenerator;
import dingo.testbed.shell.TempFolder;
import dingo.wifi.capture.CaptureReader;
import dingo.wifi.frame.FrameReport;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The per-frame paths, for JMH. An operation is one report, except in {@link #sealedLink}, where it is a datagram. */
public class CoreMicrobenchmarks {
    private static final int RADIOS = 20;
    private static final int REPORTS = 300_000;
    private static final int REPORTS_PER_SECOND = 100_000;
    private static final int REPORTS_PER_BATCH = 25;
    private static final int FILE_FRAMES = 10_000;

    record Arrival(int radio, List<FrameReport> reports, long atUs) {}

    /** Three seconds of a crowd, in batches as they would arrive. */
    @State(Scope.Thread)
    public static class Reports {
        final List<Arrival> arrivals = new ArrayList<>();

        @Setup
        public void play() {
            var open = new HashMap<Integer, List<FrameReport>>();
            var traffic = new SyntheticTraffic(
                    RADIOS,
                    Air.EPOCH_US,
                    (radio, report) -> open.computeIfAbsent(radio, none -> new ArrayList<>())
                            .add(report));
            while (traffic.reports() < REPORTS) {
                traffic.playTurn(REPORTS_PER_SECOND);
                open.forEach((radio, batch) -> {
                    if (batch.size() < (traffic.reports() < REPORTS ? REPORTS_PER_BATCH : 1)) return;
                    arrivals.add(new Arrival(radio, List.copyOf(batch), Air.EPOCH_US + traffic.nowUs()));
                    batch.clear();
                });
            }
        }
    }

    /** A pcap file, in memory. */
    @State(Scope.Thread)
    public static class Capture {
        byte[] bytes = new byte[0];

        @Setup
        public void write() throws IOException {
            try (var folder = TempFolder.create("dingo-bench")) {
                for (Path file :
                        AirTraces.busy(folder.path(), 10L * FILE_FRAMES).files()) {
                    if (Files.size(file) > bytes.length) bytes = Files.readAllBytes(file);
                }
            }
        }
    }

    /** Both ends of a link with a key. */
    @State(Scope.Thread)
    public static class Sealed extends Wire {
        final ByteBuffer payload = ByteBuffer.allocate(Link.MAX_PAYLOAD);

        public Sealed() {
            super(KeyRing.of(Key.generate(Key.Role.FULL, new SecureRandom())));
        }
    }

    /** A client joined to a server with no socket between. */
    static class Wire implements Link.Listener {
        private static final InetSocketAddress ADDRESS = new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);

        final ClientLink client;
        Link server;
        long bytes;
        Consumer<ByteBuffer> onReports = payload -> bytes += payload.remaining();
        Consumer<ByteBuffer> onAck = payload -> {};
        private DatagramReceiver serverInlet = (datagram, from, nowUs) -> {};

        Wire(KeyRing keys) {
            var random = new SecureRandom();
            client = new ClientLink(
                    Identity.of("am01"),
                    keys,
                    random,
                    ADDRESS,
                    (datagram, to) -> serverInlet.receive(datagram, to, 0),
                    this);
            server = client;
            serverInlet = new ServerLink(
                    Identity.of("merger"), keys, random, (datagram, to) -> client.receive(datagram, to, 0), peer -> {
                        server = peer;
                        return this;
                    });
            // The first draws the challenge, and the second opens the session.
            client.send(new ControlMessage.Ping(0));
            client.send(new ControlMessage.Ping(0));
            if (!(server instanceof Peer)) throw new IllegalStateException("the link did not open");
        }

        @Override
        public void control(ControlMessage message, long nowUs) {
            // Only the handshake sends any.
        }

        @Override
        public boolean data(int type, ByteBuffer payload, long nowUs) {
            (type == Link.ACK ? onAck : onReports).accept(payload);
            return true;
        }
    }

    @Benchmark
    @OperationsPerInvocation(REPORTS)
    public void mergeCore(Reports reports, Blackhole out) {
        var core = new MergePipeline(MergerSettings.DEFAULT.hold(), (frame, body) -> out.consume(frame));
        List<RadioStream> radios = IntStream.range(0, RADIOS)
                .mapToObj(radio -> core.addRadio(LoadGenerator.radioName(radio), Identity.DEFAULT_ZONE))
                .toList();
        for (Arrival arrival : reports.arrivals) {
            core.offer(radios.get(arrival.radio()), arrival.reports(), arrival.atUs(), arrival.atUs());
            core.tick(arrival.atUs());
        }
        core.flush();
    }

    /** Encodes, streams over a link with no key, and decodes. */
    @Benchmark
    @OperationsPerInvocation(REPORTS)
    public void reportCodec(Reports reports, Blackhole out) {
        var wire = new Wire(KeyRing.NONE);
        var sender = new StreamSender(wire.client, Link.REPORTS, 4096, false);
        StreamReceiver receiver = StreamReceiver.fromStart(wire.server, (batch, nowUs) -> {
            List<FrameReport> decoded = ReportCodec.read(batch);
            out.consume(decoded);
            return !decoded.isEmpty();
        });
        wire.onReports = payload -> receiver.receive(payload, 0);
        wire.onAck = payload -> sender.acknowledge(payload, 0);
        var codec = new ReportCodec(sender);
        for (Arrival arrival : reports.arrivals) {
            for (FrameReport report : arrival.reports()) codec.write(report, 0);
        }
        sender.flush(0);
        receiver.acknowledge();
        if (sender.acknowledged() != REPORTS) throw new IllegalStateException("reports were lost");
    }

    /** Seals a full datagram and opens it. */
    @Benchmark
    public long sealedLink(Sealed link) {
        link.client.send(Link.REPORTS, link.payload.clear());
        return link.bytes;
    }

    @Benchmark
    @OperationsPerInvocation(FILE_FRAMES)
    public void captureReader(Capture capture, Blackhole out) {
        try (CaptureReader reader = CaptureReader.open(new ByteArrayInputStream(capture.bytes), "trace")) {
            for (int i = 0; i < FILE_FRAMES; i++) {
                out.consume(Objects.requireNonNull(reader.next()).report());
            }
        }
    }
}

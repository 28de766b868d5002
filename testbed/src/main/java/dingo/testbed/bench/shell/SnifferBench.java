package dingo.testbed.bench.shell;

import dingo.proto.control.ControlMessage;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.link.ServerLink;
import dingo.proto.stream.StreamReceiver;
import dingo.runtime.core.DatagramSender;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.UdpSocket;
import dingo.testbed.bench.AirTraces;
import dingo.testbed.bench.Bench;
import dingo.testbed.bench.BenchResult;
import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.LoopbackSite;
import dingo.testbed.shell.Programs;
import dingo.wifi.frame.MacHeader;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** What a sniffer costs: its memory, its highest rate beside tcpdump's, and its bytes on the wire. */
public final class SnifferBench implements Bench {
    /** IPv4 and UDP. */
    private static final int DATAGRAM_OVERHEAD = 28;

    private static final int LINK_TYPE_RADIOTAP = 127;

    @Override
    public BenchResult run(Path folder, boolean quick) throws IOException, InterruptedException {
        var table = new BenchResult(
                "A sniffer process with amsniffer's JVM options: pcap4j on a file of data frames, parsing, encryption and UDP.",
                "Asked, frames/s",
                "Reached",
                "Seconds",
                "Lost",
                "Peak RSS at a third",
                "at the end",
                "Wire bytes a frame");
        Path file = folder.resolve("data.pcap");
        long frames = writeDataFrames(folder, file, quick ? 20_000 : 2_000_000);
        trial(table, file, 10_000, quick ? 1 : 60);
        for (long rate : quick ? List.<Long>of() : List.of(300_000L, 450_000L, 600_000L)) {
            trial(table, file, rate, 10);
        }
        if (!Programs.isInstalled("tcpdump")) {
            table.note("tcpdump is not installed.");
            return table;
        }
        try (var site = new LoopbackSite()) {
            ChildProcess peer = site.startProgram("tcpdump", "-r", file, "-w", "/dev/null");
            table.note("tcpdump, which only copies the same file to /dev/null, reads "
                    + BenchResult.decimal(frames / peer.timeSuccess(), 0) + " frames a second.");
        }
        return table;
    }

    /** Data frames from simulated air, repeated up to the count. */
    private static long writeDataFrames(Path folder, Path file, long count) throws IOException {
        Path trace = AirTraces.busy(folder, 100_000).files().get(0);
        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(trace)).order(ByteOrder.LITTLE_ENDIAN);
        if (in.getInt(20) != LINK_TYPE_RADIOTAP) throw new IllegalStateException("the simulated traces are radiotap");
        long written = 0;
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            out.write(in.array(), 0, 24);
            for (int at = 24; written < count; ) {
                int size = 16 + in.getInt(at + 8);
                int frameAt = at + 16 + in.getShort(at + 18);
                if (MacHeader.of(in.array(), frameAt, 2).type() == MacHeader.DATA) {
                    out.write(in.array(), at, size);
                    written++;
                }
                at = at + size == in.limit() ? 24 : at + size;
            }
        }
        return written;
    }

    private static void trial(BenchResult table, Path file, long rate, int seconds)
            throws IOException, InterruptedException {
        var received = new AtomicLong();
        var bytes = new AtomicLong();
        try (var site = new LoopbackSite()) {
            EventLoop loop = site.newLoop("sink");
            UdpSocket socket = loop.bind(LoopbackSite.ANY_PORT);
            var sink = new Sink(site.keys(), socket, received);
            socket.deliverTo((datagram, from, nowUs) -> {
                bytes.addAndGet(datagram.length + DATAGRAM_OVERHEAD);
                sink.link.receive(datagram, from, nowUs);
            });
            loop.start(sink);
            ChildProcess sniffer = site.startClass(
                    "amsniffer", PacedSniffer.class, file, socket.address(), site.keyFile(), rate, seconds);
            long all = PacedSniffer.frames(rate, seconds);
            sniffer.runsUntil(() -> received.get() > all / 3);
            long earlyMb = sniffer.peakMb();
            sniffer.awaitSuccess();
            long reached = Long.parseLong(sniffer.awaitLog("Offered (\\d+)").group(1));
            table.row(
                    rate,
                    reached,
                    (long) seconds,
                    all - received.get(),
                    earlyMb + " MB",
                    sniffer.peakMb() + " MB",
                    BenchResult.decimal((double) bytes.get() / received.get(), 1));
        }
    }

    /** Takes and acknowledges the stream as a merger does, but leaves the processor to the sniffer. */
    private static final class Sink implements Ticker {
        final ServerLink link;
        private final List<StreamReceiver> streams = new ArrayList<>();

        Sink(KeyRing keys, DatagramSender datagramSender, AtomicLong received) {
            link = new ServerLink(Identity.of("sink"), keys, new SecureRandom(), datagramSender, peer -> {
                StreamReceiver stream =
                        StreamReceiver.fromStart(peer, (batch, nowUs) -> received.addAndGet(batch.count()) > 0);
                streams.add(stream);
                return new Link.Listener() {
                    @Override
                    public void control(ControlMessage message, long nowUs) {
                        peer.send(new ControlMessage.Ping(nowUs));
                    }

                    @Override
                    public boolean data(int type, ByteBuffer payload, long nowUs) {
                        return stream.receive(payload, nowUs);
                    }
                };
            });
        }

        @Override
        public long tick(long nowUs) {
            return streams.stream()
                    .mapToLong(stream -> stream.tick(nowUs))
                    .min()
                    .orElse(Micros.NEVER);
        }
    }
}

package dingo.merger;

import dingo.proto.control.ControlMessage;
import dingo.proto.link.ClientLink;
import dingo.proto.link.Identity;
import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.stream.ReportCodec;
import dingo.proto.stream.StreamSender;
import dingo.proto.stream.Subscription;
import dingo.proto.stream.Zones;
import dingo.runtime.core.Micros;
import dingo.testing.FakeNetwork;
import dingo.testing.Samples;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.RadioFacts;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Sniffers and subscribers on a network in memory, for whatever listens at {@link #SERVER}. */
public final class Clients {
    public static final InetSocketAddress SERVER = FakeNetwork.address(7400);
    public static final Key FULL = Key.generate(Key.Role.FULL, new Random(7));
    public static final Key READ = Key.generate(Key.Role.READ, new Random(8));

    private final FakeNetwork network;
    private final Random random = new Random(2);
    private int port = 50_000;

    public Clients(FakeNetwork network) {
        this.network = network;
    }

    public Reader reader(String filter) {
        return reader(filter, Zones.ALL);
    }

    public Reader reader(String filter, Zones zones) {
        return new Reader(filter, zones, FakeNetwork.address(port++));
    }

    /** Ends a subscriber with no goodbye, and starts another at its address. */
    public Reader restart(Reader reader) {
        network.remove(reader.subscription);
        return new Reader("", Zones.ALL, reader.address);
    }

    public Sniffer sniffer(String name) {
        return sniffer(Identity.of(name), FULL);
    }

    public Sniffer sniffer(Identity identity, Key key) {
        return new Sniffer(identity, key, false);
    }

    /** A sniffer that reads a file. */
    public Sniffer replay(String name) {
        return new Sniffer(Identity.of(name), FULL, true);
    }

    public final class Reader implements Subscription.Handler {
        public final InetSocketAddress address;
        public final List<MergedFrame> frames = new ArrayList<>();
        public final List<Long> arrivalsUs = new ArrayList<>();
        public final List<String> refusals = new ArrayList<>();
        public final Subscription subscription;

        private Reader(String filter, Zones zones, InetSocketAddress address) {
            this.address = address;
            subscription = new Subscription(
                            Identity.of("reader"),
                            KeyRing.of(READ),
                            random,
                            SERVER,
                            network.datagramSender(address),
                            filter,
                            this)
                    .limitTo(zones);
            network.attach(address, subscription);
            network.add(subscription);
            network.run(Micros.MILLISECOND);
        }

        @Override
        public void frame(MergedFrame frame, long nowUs) {
            frames.add(frame);
            arrivalsUs.add(nowUs);
        }

        @Override
        public void refused(String reason) {
            refusals.add(reason);
        }
    }

    public final class Sniffer implements Link.Listener {
        public final StreamSender stream;
        public final ClientLink link;
        private final ReportCodec codec;
        private int reported;

        private Sniffer(Identity identity, Key key, boolean recorded) {
            InetSocketAddress address = FakeNetwork.address(port++);
            link = new ClientLink(identity, KeyRing.of(key), random, SERVER, network.datagramSender(address), this);
            stream = new StreamSender(link, Link.REPORTS, 1000, recorded);
            codec = new ReportCodec(stream);
            network.attach(address, link);
            network.add(stream);
            link.send(new ControlMessage.Ping(0));
            network.run(Micros.MILLISECOND);
        }

        /** Reports the next of the frames that every sniffer hears. */
        public void report(int count) {
            for (int i = 0; i < count; i++) {
                FrameReport sample = Samples.report(reported++);
                long timeUs = network.nowUs() - 10L * (count - i);
                report(new FrameReport(timeUs, sample.header(), sample.length(), RadioFacts.NONE));
            }
        }

        public void report(FrameReport report) {
            codec.write(report, network.nowUs());
        }

        @Override
        public void opened(long nowUs) {
            stream.restart(nowUs);
        }

        @Override
        public void control(ControlMessage message, long nowUs) {
            // A merger only answers heartbeats.
        }

        @Override
        public boolean data(int type, ByteBuffer payload, long nowUs) {
            return stream.acknowledge(payload, nowUs);
        }
    }
}

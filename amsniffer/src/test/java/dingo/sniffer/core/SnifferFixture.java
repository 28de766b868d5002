package dingo.sniffer.core;

import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.runtime.core.Micros;
import dingo.sniffer.FakeServer;
import dingo.sniffer.config.SnifferConfig;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.sniffer.hop.Tuner;
import dingo.sniffer.hop.strategy.Strategy;
import dingo.sniffer.report.ServerRoute;
import dingo.testing.FakeNetwork;
import dingo.testing.Frames;
import dingo.wifi.channel.Tuning;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A sniffer on channels 1, 6 and 11 with a 300 ms cycle, a fake tuner, a merger and a controller. */
final class SnifferFixture {
    static final int ONE = 2412;
    static final int SIX = 2437;
    static final int ELEVEN = 2462;
    static final long MS = Micros.MILLISECOND;
    static final InetSocketAddress MERGER = FakeNetwork.address(1);
    static final InetSocketAddress CONTROLLER = FakeNetwork.address(2);

    /** A request to tune, in milliseconds from the start, rounded down. */
    record Tune(long atMs, int mhz) {}

    final FakeNetwork network = new FakeNetwork();
    final long startUs = network.nowUs();
    final List<Tune> tunes = new ArrayList<>();
    final List<RadioFault> resets = new ArrayList<>();
    final Sniffer sniffer;
    FakeServer merger = serve(MERGER, 1);
    FakeServer controller = serve(CONTROLLER, 2);
    long switchUs = 5 * MS;
    int refusedMhz;
    int dbm = -60;
    int claimedWidthMhz = 20;
    int takenWidthMhz = 320;
    final List<Tuning> tunings = new ArrayList<>();
    Tuner.Reply reply;

    private long replyAtUs = Micros.NEVER;

    SnifferFixture(boolean live) {
        this(live, Strategy.proportional(Duration.ofMillis(300), Duration.ofMillis(20)));
    }

    SnifferFixture(boolean live, Strategy strategy) {
        this(live, new SnifferConfig(Identity.of("am01"), KeyRing.NONE, List.of(ONE, SIX, ELEVEN), strategy));
    }

    SnifferFixture(boolean live, SnifferConfig config) {
        var toMerger = new ServerRoute(MERGER, network.datagramSender(FakeNetwork.address(11)));
        var toController = new ServerRoute(CONTROLLER, network.datagramSender(FakeNetwork.address(12)));
        var random = new SplittableRandom(3);
        var tuner = new Tuner() {
            @Override
            public void tune(Tuning tuning, Reply asked, long nowUs) {
                SnifferFixture.this.tune(tuning, asked, nowUs);
            }

            @Override
            public int widestMhz() {
                return claimedWidthMhz;
            }

            @Override
            public void reset(RadioException why) {
                resets.add(why.fault());
            }
        };
        sniffer = live
                ? Sniffer.live(config, random, toMerger, toController, tuner)
                : Sniffer.replaying(config, random, toMerger, toController);
        network.attach(FakeNetwork.address(11), sniffer::fromMerger);
        network.attach(FakeNetwork.address(12), sniffer::fromController);
        network.add(this::tick);
    }

    static FrameReport frame(long timeUs, int mhz, int flags) {
        byte[] ack = Frames.ack(Frames.AP);
        return new FrameReport(
                timeUs, MacHeader.of(ack), 10, new RadioFacts(0, mhz, -60, -95, Modulation.UNKNOWN, flags));
    }

    /** Starts a server in place of any that was there. */
    FakeServer serve(InetSocketAddress address, long seed) {
        var server = new FakeServer(KeyRing.NONE, seed, network.datagramSender(address));
        network.attach(address, server);
        network.add(server);
        return server;
    }

    void runTo(long ms) {
        network.run(startUs + ms * MS - network.nowUs());
    }

    void hear(int count, int mhz) {
        for (int i = 0; i < count; i++) sniffer.frame(frame(network.nowUs() + i, mhz, 0), network.nowUs());
    }

    void hear(byte[] frame, int mhz) {
        var facts = new RadioFacts(0, mhz, dbm, -95, Modulation.UNKNOWN, 0);
        MacHeader header = MacHeader.of(frame);
        FrameBody body = FrameBody.of(header, frame, header.size(), frame.length - header.size());
        long nowUs = network.nowUs();
        sniffer.frame(new FrameReport(nowUs, header, frame.length, facts), body, nowUs, nowUs);
    }

    List<Tune> tunesFrom(long ms) {
        return tunes.stream().filter(tune -> tune.atMs() >= ms).toList();
    }

    private void tune(Tuning tuning, Tuner.Reply asked, long nowUs) {
        int mhz = tuning.mhz();
        tunings.add(tuning);
        tunes.add(new Tune((nowUs - startUs) / MS, mhz));
        if (mhz == refusedMhz || tuning.widthMhz() > takenWidthMhz) {
            asked.failed(new RadioException(RadioFault.CHANNEL_REFUSED, "disabled"), nowUs);
        } else {
            reply = asked;
            replyAtUs = nowUs + switchUs;
        }
    }

    private long tick(long nowUs) {
        if (nowUs >= replyAtUs) {
            replyAtUs = Micros.NEVER;
            reply.tuned(nowUs);
        }
        return Math.min(sniffer.tick(nowUs), replyAtUs);
    }
}

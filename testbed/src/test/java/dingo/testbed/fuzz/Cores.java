package dingo.testbed.fuzz;

import dingo.controller.config.ControllerSettings;
import dingo.controller.core.Controller;
import dingo.controller.plan.AnnealingScheduler;
import dingo.merger.config.MergerSettings;
import dingo.merger.core.MergerCore;
import dingo.proto.control.ControlMessage;
import dingo.proto.link.ClientLink;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.link.ServerLink;
import dingo.proto.stream.Subscription;
import dingo.runtime.core.DatagramReceiver;
import dingo.runtime.core.DatagramSender;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import dingo.sniffer.config.SnifferConfig;
import dingo.sniffer.core.Sniffer;
import dingo.sniffer.hop.Tuner;
import dingo.sniffer.hop.strategy.Strategy;
import dingo.sniffer.report.ServerRoute;
import dingo.testing.FakeNetwork;
import dingo.wifi.frame.MergedFrame;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The real cores on a network in memory, each with open links whose other end the caller holds. */
final class Cores {
    static final int TO_MERGER = 0;
    static final int TO_CONTROLLER = 2;
    static final int AS_MERGER_TO_SNIFFER = 4;
    static final int AS_CONTROLLER_TO_SNIFFER = 5;
    static final int AS_MERGER_TO_SUBSCRIBER = 6;

    final FakeNetwork network = new FakeNetwork();
    final List<Link> links = new ArrayList<>();
    final List<DatagramReceiver> receivers = new ArrayList<>();
    final List<MergedFrame> merged = new ArrayList<>();
    final MergerCore mergerCore;
    final Controller controller;
    final Sniffer sniffer;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Link.Listener deaf = (message, nowUs) -> {};
    private final Link[] accepted = new Link[3];
    private Tuner.@Nullable Reply tuning;

    Cores() {
        mergerCore = new MergerCore(MergerSettings.DEFAULT, KeyRing.NONE, random, datagramSender(1), merged::add);
        run(1, mergerCore, mergerCore);
        ControllerSettings settings = ControllerSettings.DEFAULT
                .withScheduler(new AnnealingScheduler(1.5, 1e-3))
                .withPeriod(Duration.ofSeconds(5));
        controller =
                new Controller(settings, KeyRing.NONE, random, datagramSender(2), Runnable::run, (report, nowUs) -> {});
        run(2, controller, controller);
        for (int i = 0; i < 4; i++) links.add(connect("am0" + i % 2, 10 + i, 1 + i / 2));
        for (int i = 0; i < accepted.length; i++) listen(i);

        Strategy strategy = Strategy.proportional(Duration.ofMillis(300), Duration.ofMillis(20));
        var config = new SnifferConfig(Identity.of("am09"), KeyRing.NONE, List.of(2412, 2437), strategy);
        sniffer = Sniffer.live(
                config,
                random,
                new ServerRoute(FakeNetwork.address(20), datagramSender(3)),
                new ServerRoute(FakeNetwork.address(21), datagramSender(4)),
                (mhz, reply, nowUs) -> tuning = reply);
        run(3, sniffer::fromMerger, this::tickSniffer);
        run(4, sniffer::fromController, nowUs -> Micros.NEVER);
        var subscription = new Subscription(
                Controller.IDENTITY,
                KeyRing.NONE,
                random,
                FakeNetwork.address(22),
                datagramSender(5),
                "",
                controller::frame);
        run(5, subscription, subscription);
        sniffer.radioReady(List.of(2412, 2437), network.nowUs());
        network.run(Micros.MILLISECOND);
        links.addAll(List.of(accepted));
    }

    private long tickSniffer(long nowUs) {
        Tuner.Reply reply = tuning;
        tuning = null;
        if (reply != null) reply.tuned(nowUs);
        long dueUs = sniffer.tick(nowUs);
        return tuning == null ? dueUs : Math.min(dueUs, nowUs + 5 * Micros.MILLISECOND);
    }

    private ClientLink connect(String name, int port, int serverPort) {
        var client = new ClientLink(
                Identity.of(name), KeyRing.NONE, random, FakeNetwork.address(serverPort), datagramSender(port), deaf);
        network.attach(FakeNetwork.address(port), client);
        client.send(new ControlMessage.Ping(0));
        return client;
    }

    private void listen(int index) {
        network.attach(
                FakeNetwork.address(20 + index),
                new ServerLink(Identity.of("server"), KeyRing.NONE, random, datagramSender(20 + index), peer -> {
                    accepted[index] = peer;
                    return deaf;
                }));
    }

    private void run(int port, DatagramReceiver receiver, Ticker ticker) {
        receivers.add(receiver);
        network.attach(FakeNetwork.address(port), receiver);
        network.add(ticker);
    }

    private DatagramSender datagramSender(int port) {
        return network.datagramSender(FakeNetwork.address(port));
    }
}

package dingo.controller.core;

import dingo.controller.config.ControllerSettings;
import dingo.controller.counters.ControllerCounter;
import dingo.controller.zones.PlanReport;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.runtime.core.Micros;
import dingo.testing.FakeNetwork;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Receiver;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;

/** A controller and its sniffers, on a network in memory. */
final class SiteFixture {
    static final InetSocketAddress CONTROLLER = FakeNetwork.address(7401);

    final FakeNetwork network = new FakeNetwork();
    final List<PlanReport> plans = new ArrayList<>();
    final Controller controller;
    private int port = 10_000;

    SiteFixture() {
        this(KeyRing.NONE, Runnable::run);
    }

    SiteFixture(KeyRing keys, Executor planning) {
        this(ControllerSettings.DEFAULT, keys, planning);
    }

    SiteFixture(ControllerSettings settings, KeyRing keys, Executor planning) {
        controller = new Controller(
                settings, keys, new SplittableRandom(1), network.datagramSender(CONTROLLER), planning, this::planned);
        network.attach(CONTROLLER, controller);
        network.add(controller);
    }

    private void planned(PlanReport report, long nowUs) {
        plans.add(report);
    }

    FakeSniffer sniffer(String id) {
        return sniffer(Identity.of(id), KeyRing.NONE);
    }

    FakeSniffer sniffer(Identity identity, KeyRing keys) {
        return new FakeSniffer(identity, keys, port++, network);
    }

    void run(int seconds) {
        network.run(seconds * Micros.SECOND);
    }

    void heard(int flags, String... radios) {
        List<Receiver> receivers = Arrays.stream(radios)
                .map(id -> new Receiver(id, 2412, -60, -95))
                .toList();
        var frame =
                new MergedFrame(network.nowUs(), MacHeader.of(new byte[24]), 24, Modulation.UNKNOWN, flags, receivers);
        controller.frame(frame, network.nowUs());
    }

    long count(ControllerCounter counter) {
        return controller.counters().get(counter);
    }

    PlanReport lastPlan() {
        return plans.get(plans.size() - 1);
    }
}

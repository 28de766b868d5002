package dingo.controller.core;

import dingo.controller.api.CoreAccess;
import dingo.controller.api.SteeringApi;
import dingo.controller.config.ControllerSettings;
import dingo.controller.diagnosis.Finding;
import dingo.controller.page.Page;
import dingo.controller.plan.AnnealingScheduler;
import dingo.controller.status.SiteStatus;
import dingo.controller.status.StatusApi;
import dingo.proto.control.ControlMessage;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.runtime.core.Micros;
import dingo.runtime.http.Router;
import dingo.testing.FakeNetwork;
import dingo.wifi.channel.Channels;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Receiver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;

/** The real core and routes, with made-up sniffers on a clock that the test moves. Any thread may call it. */
public final class SimulatedSite implements CoreAccess {
    private static final List<Integer> CHANNELS = Channels.parse("1,6,11,36-48");

    private final SiteFixture site =
            new SiteFixture(ControllerSettings.DEFAULT.withPeriod(Duration.ofSeconds(4)), KeyRing.NONE, Runnable::run);
    private final FakeNetwork network = site.network;
    private final Controller controller = site.controller;
    private final Map<String, FakeSniffer> sniffers = new HashMap<>();
    private final List<Finding> findings = new ArrayList<>();
    private boolean merger = true;
    private ControlMessage.Losses losses = ControlMessage.Losses.NONE;

    public Router routes() {
        return Page.addTo(StatusApi.addTo(SteeringApi.routes(this, AnnealingScheduler.DEFAULT), this::status));
    }

    public synchronized SiteStatus status() {
        SiteStatus real = SiteStatus.of(controller, merger, losses, network.nowUs());
        return new SiteStatus(
                real.timeUs(), merger, losses, real.radios(), real.plans(), real.stream(), List.copyOf(findings));
    }

    @Override
    public synchronized <T> T ask(BiFunction<Controller, Long, T> question) {
        return question.apply(controller, network.nowUs());
    }

    public synchronized void add(String id, String zone) {
        FakeSniffer sniffer = site.sniffer(new Identity(id, zone), KeyRing.NONE);
        sniffer.channels = CHANNELS;
        sniffer.switchUs = 5_000;
        sniffer.clockAheadUs = 12_000;
        sniffer.counts =
                mhz -> new ControlMessage.ChannelCount(mhz, 10 + mhz * sniffer.address.getPort() % 41, 0, 150_000);
        sniffers.put(id, sniffer);
    }

    /** Sets what a radio's heartbeats say. */
    public synchronized void report(String id, String state, String detail, Map<String, Long> counters) {
        FakeSniffer sniffer = Objects.requireNonNull(sniffers.get(id));
        sniffer.channels = List.of("ok", "channel-refused", "data-unheard").contains(state) ? CHANNELS : List.of();
        sniffer.state = state;
        sniffer.detail = detail;
        sniffer.counters = counters;
    }

    public synchronized void unplug(String id) {
        network.attach(Objects.requireNonNull(sniffers.get(id)).address, (datagram, from, nowUs) -> {});
        network.remove(Objects.requireNonNull(sniffers.get(id)));
    }

    public synchronized void loseMerger() {
        merger = false;
    }

    public synchronized void reportLosses(long shed, long droppedBySniffers) {
        losses = new ControlMessage.Losses(shed, droppedBySniffers);
    }

    public synchronized void find(Finding finding) {
        findings.add(finding);
    }

    /** Each second, each group of radios shares a frame. */
    public synchronized void run(int seconds, List<List<String>> groups) {
        for (int second = 0; second < seconds; second++) {
            for (int i = 0; i < groups.size(); i++) {
                int mhz = CHANNELS.get((i + second) % CHANNELS.size());
                List<Receiver> receivers = groups.get(i).stream()
                        .map(id -> new Receiver(id, mhz, -60, -95))
                        .toList();
                controller.frame(
                        new MergedFrame(
                                network.nowUs(), MacHeader.of(new byte[24]), 24, Modulation.UNKNOWN, 0, receivers),
                        network.nowUs());
            }
            network.run(Micros.SECOND);
        }
    }
}

package dingo.controller.status;

import dingo.controller.api.Api;
import dingo.controller.api.CoreAccess;
import dingo.controller.core.Controller;
import dingo.controller.core.ControllerSettings;
import dingo.controller.diagnosis.Finding;
import dingo.controller.page.Page;
import dingo.controller.plan.Annealer;
import dingo.proto.control.ControlMessage;
import dingo.proto.frame.MacHeader;
import dingo.proto.frame.MergedFrame;
import dingo.proto.frame.Modulation;
import dingo.proto.frame.Receiver;
import dingo.proto.http.Router;
import dingo.proto.link.ClientLink;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.run.Micros;
import dingo.proto.run.Ticker;
import dingo.proto.schedule.Channels;
import dingo.proto.testing.FakeNetwork;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/** The real core and routes, with made-up sniffers on a clock that the test moves. Any thread may call it. */
public final class SimulatedSite implements CoreAccess {
    private static final InetSocketAddress CONTROLLER = FakeNetwork.address(7401);
    private static final List<Integer> CHANNELS = Channels.parse("1,6,11,36-48");

    private final FakeNetwork network = new FakeNetwork();
    private final Controller controller = new Controller(
            ControllerSettings.DEFAULT.withPeriod(Duration.ofSeconds(4)).withSeed(1),
            KeyRing.NONE,
            new SplittableRandom(1),
            network.outlet(CONTROLLER),
            Runnable::run,
            (report, nowUs) -> {});
    private final Map<String, Sniffer> sniffers = new HashMap<>();
    private final List<Finding> findings = new ArrayList<>();
    private boolean merger = true;

    public SimulatedSite() {
        network.attach(CONTROLLER, controller);
        network.add(controller);
    }

    public Router routes() {
        return Page.addTo(StatusApi.addTo(Api.routes(this, Annealer.DEFAULT), this::status));
    }

    public synchronized SiteStatus status() {
        SiteStatus real = SiteStatus.of(controller, merger, network.nowUs());
        return new SiteStatus(real.timeUs(), merger, real.radios(), real.plans(), real.stream(), List.copyOf(findings));
    }

    @Override
    public synchronized <T> T ask(BiFunction<Controller, Long, T> question) {
        return question.apply(controller, network.nowUs());
    }

    public synchronized void add(String id, String zone) {
        sniffers.put(id, new Sniffer(new Identity(id, zone), 10_000 + sniffers.size()));
    }

    /** Sets what a radio's heartbeats say. */
    public synchronized void report(String id, String state, String detail, Map<String, Long> counters) {
        Sniffer sniffer = Objects.requireNonNull(sniffers.get(id));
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

    private final class Sniffer implements Ticker, Link.Listener {
        private final InetSocketAddress address;
        private final ClientLink link;
        private String state = "ok";
        private String detail = "";
        private Map<String, Long> counters = Map.of();
        private long followed;
        private long beatAtUs;

        Sniffer(Identity identity, int port) {
            address = FakeNetwork.address(port);
            link = new ClientLink(
                    identity, KeyRing.NONE, new SplittableRandom(port), CONTROLLER, network.outlet(address), this);
            network.attach(address, link);
            network.add(this);
        }

        @Override
        public long tick(long nowUs) {
            if (nowUs < beatAtUs) return beatAtUs;
            List<Integer> usable = state.equals("ok") || state.equals("channel-refused") ? CHANNELS : List.of();
            link.send(new ControlMessage.Status(usable, 5_000, state, detail, followed, counters));
            link.send(new ControlMessage.Cycle(usable.stream()
                    .map(mhz -> new ControlMessage.ChannelCount(mhz, 10 + mhz * address.getPort() % 41, 0, 150_000))
                    .toList()));
            beatAtUs = nowUs + Micros.SECOND;
            return beatAtUs;
        }

        @Override
        public void opened(long nowUs) {
            beatAtUs = nowUs;
        }

        @Override
        public void control(ControlMessage message, long nowUs) {
            if (message instanceof ControlMessage.Ping ping) {
                link.send(new ControlMessage.Pong(ping.sentUs(), nowUs + 12_000));
            } else if (message instanceof ControlMessage.Assign assign) {
                followed = assign.id();
                link.send(new ControlMessage.Assigned(assign.id(), ""));
            }
        }
    }
}

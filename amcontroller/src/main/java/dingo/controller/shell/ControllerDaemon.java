package dingo.controller.shell;

import dingo.controller.api.CoreAccess;
import dingo.controller.api.HistoryApi;
import dingo.controller.api.SteeringApi;
import dingo.controller.config.ControllerSettings;
import dingo.controller.core.Controller;
import dingo.controller.counters.ControllerCounter;
import dingo.controller.diagnosis.DiagnosisListener;
import dingo.controller.history.HistoryReader;
import dingo.controller.page.Page;
import dingo.controller.plan.Scheduler;
import dingo.controller.status.SiteStatus;
import dingo.controller.status.StatusApi;
import dingo.controller.zones.PlanReport;
import dingo.proto.control.ControlMessage;
import dingo.proto.link.KeyRing;
import dingo.proto.stream.Subscription;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Throttle;
import dingo.runtime.http.Router;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.SystemTime;
import dingo.runtime.shell.UdpSocket;
import dingo.runtime.text.Text;
import dingo.wifi.frame.MergedFrame;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running controller: one thread for its sockets and core, and one for planning. Any thread may call it. */
public final class ControllerDaemon implements CoreAccess, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ControllerDaemon.class);

    private final EventLoop loop;
    /** Its queue holds at most one plan for each zone. */
    private final ExecutorService planning =
            Executors.newSingleThreadExecutor(new DefaultThreadFactory("planner", true));

    private final InetSocketAddress address;
    private final Controller controller;
    private final Subscription subscription;

    private ControllerDaemon(
            EventLoop loop,
            InetSocketAddress listen,
            InetSocketAddress merger,
            KeyRing keys,
            ControllerSettings settings,
            PlanReport.Listener listener) {
        this.loop = loop;
        UdpSocket sniffers = loop.bind(listen);
        UdpSocket stream = loop.socketFor(merger);
        address = new InetSocketAddress(listen.getAddress(), sniffers.address().getPort());
        var random = new SecureRandom();
        controller = new Controller(settings, keys, random, sniffers, planning, listener);
        subscription = new Subscription(Controller.IDENTITY, keys, random, merger, stream, "", new Frames(controller))
                .limitTo(settings.zones());
        loop.start(nowUs -> Math.min(controller.tick(nowUs), subscription.tick(nowUs)));
        sniffers.deliverTo(controller);
        stream.deliverTo(subscription);
    }

    /** Port 0 in {@code listen} takes any free port. The listener must not block: it runs on the controller's thread. */
    public static ControllerDaemon start(
            InetSocketAddress listen,
            InetSocketAddress merger,
            KeyRing keys,
            ControllerSettings settings,
            PlanReport.Listener listener) {
        var loop = new EventLoop("controller");
        try {
            return new ControllerDaemon(loop, listen, merger, keys, settings, listener);
        } catch (RuntimeException e) {
            loop.close();
            throw e;
        }
    }

    /** Where sniffers reach it. */
    public InetSocketAddress address() {
        return address;
    }

    @Override
    public <T> T ask(BiFunction<Controller, Long, T> question) {
        return loop.call(nowUs -> question.apply(controller, nowUs));
    }

    /** The listener must not block: it runs on the controller's thread. */
    public void addDiagnosisListener(DiagnosisListener diagnosisListener) {
        loop.execute(nowUs -> controller.diagnosis().addListener(diagnosisListener));
    }

    boolean isSubscribed() {
        return loop.call(nowUs -> subscription.isLeased());
    }

    ControlMessage.Losses mergerLosses() {
        return loop.call(nowUs -> subscription.losses());
    }

    /** The page, and the API behind it. */
    public Router routes(Scheduler scheduler, HistoryReader reader) {
        Router router = HistoryApi.addTo(SteeringApi.routes(this, scheduler), this, reader, SystemTime::wallUs);
        StatusApi.addTo(
                router,
                () -> ask((core, nowUs) -> SiteStatus.of(core, subscription.isLeased(), subscription.losses(), nowUs)));
        return Page.addTo(router);
    }

    public int radios() {
        return loop.call(nowUs -> controller.radios());
    }

    public Counters<ControllerCounter> counters() {
        return controller.counters();
    }

    /** Sniffers are not told, so they stay coordinated through a quick restart. */
    @Override
    public void close() {
        loop.execute(nowUs -> subscription.stop());
        loop.close();
        planning.shutdownNow();
    }

    private static final class Frames implements Subscription.Handler {
        private final Controller controller;
        private final Throttle complaints = new Throttle(Duration.ofMinutes(1));

        Frames(Controller controller) {
            this.controller = controller;
        }

        @Override
        public void frame(MergedFrame frame, long nowUs) {
            controller.frame(frame, nowUs);
        }

        @Override
        public void refused(String reason) {
            if (complaints.allows(SystemTime.nowUs())) {
                LOG.warn(
                        "The merger refused the subscription, so no neighbours are learnt: {}", Text.printable(reason));
            }
        }
    }
}

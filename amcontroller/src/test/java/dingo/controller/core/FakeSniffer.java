package dingo.controller.core;

import dingo.proto.control.ControlMessage;
import dingo.proto.link.ClientLink;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import dingo.testing.FakeNetwork;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A sniffer's side of the control protocol, with a clock of its own and 100 frames a second on channels 1 and 6. */
final class FakeSniffer implements Ticker, Link.Listener {
    final String id;
    final InetSocketAddress address;
    final ClientLink link;
    final List<ControlMessage.Assign> offered = new ArrayList<>();
    final List<String> refusals = new ArrayList<>();
    List<Integer> channels = List.of(2412, 2437, 2462);
    List<Integer> widths = List.of();
    List<ControlMessage.WideChannel> wide = List.of();
    List<Integer> named = List.of();
    boolean takesTurns;
    long clockAheadUs;
    int switchUs = 2_000;
    String state = ControlMessage.Status.OK;
    String detail = "";
    Map<String, Long> counters = Map.of();
    int assignsToMiss;
    String refusal = "";
    ControlMessage.@Nullable Assign following;
    Function<Integer, ControlMessage.ChannelCount> counts =
            mhz -> new ControlMessage.ChannelCount(mhz, mhz <= 2437 ? 30 : 0, 0, 300_000);
    private long beatAtUs;

    FakeSniffer(Identity identity, KeyRing keys, int port, FakeNetwork network) {
        id = identity.name();
        clockAheadUs = port * 7_654_321L - network.nowUs();
        address = FakeNetwork.address(port);
        link = new ClientLink(
                identity,
                keys,
                new SplittableRandom(port),
                SiteFixture.CONTROLLER,
                network.datagramSender(address),
                this);
        network.attach(address, link);
        network.add(this);
    }

    ControlMessage.Assign assign() {
        return Objects.requireNonNull(following);
    }

    Schedule schedule() {
        return new Schedule(assign().offsetMs(), assign().slots(), assign().turns());
    }

    /** How far into the common cycle it believes that it is. */
    long phaseUs(long nowUs) {
        return Math.floorMod(
                nowUs + clockAheadUs - assign().startUs(), schedule().cycleMs() * 1000L);
    }

    int mhzAt(long nowUs) {
        if (following == null) return channels.get((int) (nowUs / 300_000 % channels.size()));
        long ms = Math.floorMod(
                phaseUs(nowUs) / 1000 - following.offsetMs(), schedule().cycleMs());
        for (Slot slot : following.slots()) {
            ms -= slot.dwellMs();
            if (ms < 0) return slot.mhz();
        }
        throw new AssertionError();
    }

    @Override
    public long tick(long nowUs) {
        if (nowUs < beatAtUs) return beatAtUs;
        long followed = following == null ? 0 : following.id();
        link.send(new ControlMessage.Status(
                channels, switchUs, state, detail, followed, counters, widths, wide, named, takesTurns));
        link.send(new ControlMessage.Cycle(channels.stream().map(counts).toList()));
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
            link.send(new ControlMessage.Pong(ping.sentUs(), nowUs + clockAheadUs));
        } else if (message instanceof ControlMessage.Refused refused) {
            refusals.add(refused.reason());
        } else if (message instanceof ControlMessage.Assign assign) {
            offered.add(assign);
            if (assignsToMiss-- > 0) return;
            if (refusal.isEmpty()) following = assign;
            link.send(new ControlMessage.Assigned(assign.id(), refusal));
        }
    }
}

package dingo.merger.relay;

import dingo.merger.hub.HubCounter;
import dingo.merger.hub.Switchboard;
import dingo.merger.topic.FrameRecord;
import dingo.proto.link.KeyRing;
import dingo.proto.run.Counters;
import dingo.proto.run.Inlet;
import dingo.proto.run.Outlet;
import dingo.proto.run.Ticker;
import dingo.proto.stream.MergedCodec;
import java.net.InetSocketAddress;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A switchboard with Kafka behind it. To sniffers, subscribers and controllers it is a merger. Owned by one thread. */
public final class Relay implements Inlet, Ticker {
    private final Counters<RelayCounter> counters = new Counters<>(RelayCounter.class);
    private final MergedCodec codec = new MergedCodec();
    private final Repeats repeats = new Repeats();
    private final Uplink uplink;
    private final Switchboard switchboard;

    public Relay(long bufferBytes, KeyRing keys, RandomGenerator random, Outlet outlet, ReportTopic topic) {
        uplink = new Uplink(bufferBytes, topic, counters);
        switchboard = new Switchboard(keys, random, outlet, new Counters<>(HubCounter.class), uplink::join);
    }

    @Override
    public void receive(byte[] datagram, InetSocketAddress from, long nowUs) {
        switchboard.receive(datagram, from, nowUs);
    }

    @Override
    public long tick(long nowUs) {
        return Math.min(uplink.tick(nowUs), switchboard.tick(nowUs));
    }

    /** Takes Kafka's answer to a record. */
    public void settle(Receipt receipt, boolean stored) {
        uplink.settle(receipt, stored);
    }

    /** Takes a record of the frames topic. */
    public void merged(@Nullable String zone, byte @Nullable [] value, long nowUs) {
        FrameRecord record = FrameRecord.read(value, codec);
        if (record == null || zone == null) {
            counters.increment(RelayCounter.DROPPED_MALFORMED_FRAMES);
        } else if (repeats.isNew(record.run(), record.number())) {
            counters.increment(RelayCounter.FRAMES);
            switchboard.publish(record.frame(), zone, nowUs);
        } else {
            counters.increment(RelayCounter.SKIPPED_REPEATED);
        }
    }

    /** Whether Kafka has answered every batch, and every subscriber has acknowledged all that it was sent. */
    public boolean isDrained() {
        return uplink.bufferedCopies() == 0 && switchboard.isDrained();
    }

    /** Says the last to the sniffers, and gives up what Kafka has not taken. */
    public void abandon() {
        switchboard.closeIntake();
        uplink.abandon();
    }

    public long bufferedBytes() {
        return uplink.bufferedBytes();
    }

    public Switchboard switchboard() {
        return switchboard;
    }

    public Counters<RelayCounter> counters() {
        return counters;
    }
}

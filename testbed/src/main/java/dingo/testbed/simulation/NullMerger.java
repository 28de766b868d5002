package dingo.testbed.simulation;

import dingo.proto.control.ControlMessage;
import dingo.proto.link.Link;
import dingo.proto.link.Peer;
import dingo.proto.stream.StreamReceiver;
import dingo.runtime.core.Micros;
import java.nio.ByteBuffer;

/** Stands where the merger would: it acknowledges reports, so that no sniffer hoards them, and reads none. */
final class NullMerger implements Link.Listener {
    private final StreamReceiver stream;

    NullMerger(Peer peer) {
        stream = StreamReceiver.joining(peer, (batch, nowUs) -> true);
    }

    @Override
    public void control(ControlMessage message, long nowUs) {}

    @Override
    public boolean data(int type, ByteBuffer payload, long nowUs) {
        boolean sound = type != Link.REPORTS || stream.receive(payload, nowUs);
        // Nothing ticks this stream, and on quiet channels the next report may be seconds away, so it answers at once.
        stream.tick(Micros.NEVER);
        return sound;
    }
}

package dingo.merger.shell;

import dingo.merger.fold.FrameSink;
import dingo.merger.output.FrameWriter;
import dingo.proto.frame.MergedFrame;
import dingo.proto.run.Outlet;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.function.Consumer;

/** Sends each merged frame as a JSON datagram to a program that knows nothing of dingo. Nothing is acknowledged. */
final class Forwarder implements Consumer<MergedFrame> {
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final FrameWriter json;
    private final Outlet outlet;
    private final InetSocketAddress target;

    Forwarder(Outlet outlet, InetSocketAddress target) {
        this.outlet = outlet;
        this.target = target;
        try {
            json = FrameWriter.json(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void accept(MergedFrame frame) {
        try {
            json.write(frame, FrameSink.NO_BODY);
            json.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        outlet.send(line.toByteArray(), target);
        line.reset();
    }
}

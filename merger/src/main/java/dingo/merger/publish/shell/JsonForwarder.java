package dingo.merger.publish.shell;

import dingo.merger.dedup.FrameSink;
import dingo.merger.publish.FrameWriter;
import dingo.runtime.core.DatagramSender;
import dingo.wifi.frame.MergedFrame;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.function.Consumer;

/** Sends each merged frame as a JSON datagram to a program that knows nothing of dingo. Nothing is acknowledged. */
public final class JsonForwarder implements Consumer<MergedFrame> {
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final FrameWriter json;
    private final DatagramSender datagramSender;
    private final InetSocketAddress target;

    public JsonForwarder(DatagramSender datagramSender, InetSocketAddress target) {
        this.datagramSender = datagramSender;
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
        datagramSender.send(line.toByteArray(), target);
        line.reset();
    }
}

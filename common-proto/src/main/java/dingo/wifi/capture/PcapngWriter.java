package dingo.wifi.capture;

import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.radioheader.LinkTypes;
import dingo.wifi.radioheader.RadiotapWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a recording: merged frames as pcapng with one radiotap interface, in whole blocks. Used by one thread. */
public final class PcapngWriter implements Closeable {
    /** Marks the interface whose comments name receivers. Wireshark's tools keep it when they rewrite a file. */
    static final String INTERFACE_NAME = "dingo";

    private static final String INTERFACE_DESCRIPTION = "merged 802.11 frames, recording format 1";
    private static final int MAX_BODY_BYTES = PcapngOutput.SNAP_LENGTH - RadiotapWriter.MAX_BYTES - MacHeader.MAX_BYTES;

    private final PcapngOutput out;
    private final RadiotapWriter radiotap = new RadiotapWriter();
    private final ReceiverCommentWriter comments = new ReceiverCommentWriter();

    /** The file's header goes out with the first flush. The writer owns the stream. */
    public PcapngWriter(OutputStream stream) {
        out = new PcapngOutput(stream, CaptureFormat.NO_BYTES);
        out.addInterface(
                LinkTypes.RADIOTAP,
                PcapngOptions.of(Pcapng.INTERFACE_NAME, INTERFACE_NAME),
                PcapngOptions.of(Pcapng.INTERFACE_DESCRIPTION, INTERFACE_DESCRIPTION));
    }

    /** A body that is empty or cut leaves a record that is shorter than the frame's true length, which it states. */
    public void write(MergedFrame frame, byte[] body) throws IOException {
        int bodyBytes = Math.min(body.length, MAX_BODY_BYTES);
        long timeUs = Math.max(0, frame.timeUs()); // The format has no time before 1970.
        int dataAt = out.beginPacket(0, timeUs, RadiotapWriter.MAX_BYTES + MacHeader.MAX_BYTES + bodyBytes);
        int radioBytes = radiotap.write(frame, out.buffer(), dataAt);
        frame.header().copyTo(out.buffer(), dataAt + radioBytes);
        int headerBytes = radioBytes + frame.header().size();
        System.arraycopy(body, 0, out.buffer(), dataAt + headerBytes, bodyBytes);
        int captured = headerBytes + bodyBytes;
        out.endData(captured, Math.max(captured, radioBytes + frame.length()));
        comments.write(frame, out);
        out.endPacket();
    }

    public void flush() throws IOException {
        out.flush();
    }

    /** The size of the file once it is flushed. */
    public long bytesWritten() {
        return out.bytesWritten();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}

package dingo.merger.publish;

import dingo.wifi.capture.CapturedRecord;
import dingo.wifi.capture.MergedFileWriter;
import dingo.wifi.capture.PcapngWriter;
import dingo.wifi.frame.MergedFrame;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;

/** Writes merged frames to a stream that it owns. */
public interface FrameWriter extends Closeable {
    void write(MergedFrame frame, byte[] body) throws IOException;

    void flush() throws IOException;

    static FrameWriter json(OutputStream out) throws IOException {
        return new JsonLines(out);
    }

    static FrameWriter text(OutputStream out) {
        return new TextLines(out);
    }

    /** Takes each frame with the record of its best copy. */
    static FrameWriter mergedFile(OutputStream out, MergedFileWriter.Inputs inputs, boolean headersOnly) {
        var writer = new MergedFileWriter(out, inputs, headersOnly);
        return new FrameWriter() {
            @Override
            public void write(MergedFrame frame, byte[] record) throws IOException {
                writer.write(frame, new CapturedRecord(record));
            }

            @Override
            public void flush() throws IOException {
                writer.flush();
            }

            @Override
            public void close() throws IOException {
                writer.close();
            }
        };
    }

    static FrameWriter pcapng(OutputStream out) {
        var writer = new PcapngWriter(out);
        return new FrameWriter() {
            @Override
            public void write(MergedFrame frame, byte[] body) throws IOException {
                writer.write(frame, body);
            }

            @Override
            public void flush() throws IOException {
                writer.flush();
            }

            @Override
            public void close() throws IOException {
                writer.close();
            }
        };
    }
}

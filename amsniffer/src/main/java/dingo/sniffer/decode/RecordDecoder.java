package dingo.sniffer.decode;

import dingo.wifi.radioheader.DecodedFrame;
import dingo.wifi.radioheader.LinkDecoder;

/** Decodes the records of a local device. The payload of a data frame goes no further than here. */
public final class RecordDecoder {
    private final LinkDecoder decoder;

    public RecordDecoder(int linkType) {
        decoder = new LinkDecoder(linkType);
    }

    /** {@code stampUs} is the record's own stamp, and {@code capturedUs} the same moment on the sniffer's clock. */
    public void decode(long stampUs, long capturedUs, byte[] data, int captured, int original, FrameHandler handler) {
        DecodedFrame frame = decoder.decode(stampUs, data, 0, captured, original);
        if (frame == null) {
            handler.skipped(decoder.lastSkip());
        } else {
            handler.frame(frame.report(), frame.body(), capturedUs);
        }
    }
}

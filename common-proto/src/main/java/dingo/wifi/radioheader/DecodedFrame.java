package dingo.wifi.radioheader;

import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import java.util.Arrays;

/** A view of the frame last decoded. It is valid only until the next read; its report and its copies last. */
public final class DecodedFrame {
    private static final byte[] EMPTY = {};

    private FrameReport report = new FrameReport(0, MacHeader.of(EMPTY), 0, RadioFacts.NONE);
    private byte[] data = EMPTY;
    private int headerAt;
    private boolean hasFcs;
    private int bodyAt;
    private int bodyLength;

    DecodedFrame() {}

    void set(FrameReport report, byte[] data, int bodyAt, int bodyLength) {
        this.report = report;
        this.data = data;
        this.bodyAt = bodyAt;
        this.bodyLength = bodyLength;
    }

    void locate(int headerAt, boolean hasFcs) {
        this.headerAt = headerAt;
        this.hasFcs = hasFcs;
    }

    /** Where the MAC header lies in the array that was decoded. */
    public int headerAt() {
        return headerAt;
    }

    public int bodyAt() {
        return bodyAt;
    }

    /** Whether the record ends in an FCS, or did before it was cut. */
    public boolean hasFcs() {
        return hasFcs;
    }

    public FrameReport report() {
        return report;
    }

    /** The MAC header and as much of the body as was captured, without radio header, padding or FCS. */
    public byte[] copyFrame() {
        byte[] frame = new byte[report.header().size() + bodyLength];
        report.header().copyTo(frame, 0);
        System.arraycopy(copyBody(), 0, frame, report.header().size(), bodyLength);
        return frame;
    }

    /** The bytes of the body that were captured. */
    public int bodyLength() {
        return bodyLength;
    }

    /** The body, if it is of a kind that says something about the network. It lasts. */
    public FrameBody body() {
        return FrameBody.of(report.header(), data, bodyAt, bodyLength);
    }

    public byte[] copyBody() {
        return bodyLength == 0 ? EMPTY : Arrays.copyOfRange(data, bodyAt, bodyAt + bodyLength);
    }
}

package dingo.proto.stream;

import dingo.proto.frame.FrameReport;
import dingo.proto.frame.MacHeader;
import dingo.proto.frame.RadioFacts;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A sniffer's frame reports. Time and TSFT are differences from the batch's previous record, or from 0.
 *
 * <pre>
 * | size u8 | flags u8 | time svarint | TSFT svarint | length varint | MHz varint | dBm i8 | noise i8 |
 * | modulation 4 | header size u8 | header | fields of later releases ...
 * </pre>
 */
public final class ReportCodec {
    private static final int MAX_BYTES =
            5 + 3 * Fields.MAX_VARINT_BYTES + Fields.MODULATION_BYTES + MacHeader.MAX_BYTES;
    private static final int KNOWN_FLAGS = RadioFacts.CORRUPT | RadioFacts.AGGREGATED;

    private final StreamSender stream;
    private long lastTimeUs;
    private long lastTsftUs;

    public ReportCodec(StreamSender stream) {
        this.stream = stream;
    }

    public void write(FrameReport report, long nowUs) {
        write(report, nowUs, nowUs);
    }

    /** The merger is told how long ago the frame was captured, so that it takes no delay for a wrong clock. */
    public void write(FrameReport report, long capturedUs, long nowUs) {
        ByteBuffer out = stream.append(MAX_BYTES, capturedUs, nowUs);
        int start = out.position();
        if (start == 0) {
            lastTimeUs = 0;
            lastTsftUs = 0;
        }
        RadioFacts radio = report.radio();
        out.put((byte) 0).put((byte) radio.flags());
        Fields.putSignedVarint(out, report.timeUs() - lastTimeUs);
        Fields.putSignedVarint(out, radio.tsftUs() - lastTsftUs);
        Fields.putVarint(out, report.length() & Integer.MAX_VALUE);
        Fields.putVarint(out, radio.mhz() & Integer.MAX_VALUE);
        out.put((byte) radio.dbm()).put((byte) radio.noiseDbm());
        Fields.putModulation(out, radio.modulation());
        Fields.putHeader(out, report.header());
        out.put(start, (byte) (out.position() - start - 1));
        lastTimeUs = report.timeUs();
        lastTsftUs = radio.tsftUs();
    }

    /** All of a batch's reports, or none if it is malformed. */
    public static List<FrameReport> read(Batch batch) {
        ByteBuffer in = batch.records().duplicate();
        int batchEnd = in.limit();
        var reports = new ArrayList<FrameReport>(Math.min(batch.count(), batchEnd));
        long timeUs = 0;
        long tsftUs = 0;
        try {
            for (int i = 0; i < batch.count(); i++) {
                int size = in.get() & 0xff;
                in.limit(in.position() + size);
                int flags = in.get() & KNOWN_FLAGS;
                timeUs += Fields.signedVarint(in);
                tsftUs += Fields.signedVarint(in);
                int length = Fields.smallVarint(in);
                var radio = new RadioFacts(
                        tsftUs, Fields.smallVarint(in), in.get(), in.get(), Fields.modulation(in), flags);
                long boundedUs = Math.max(-Fields.MAX_TIME_US, Math.min(Fields.MAX_TIME_US, timeUs));
                reports.add(new FrameReport(boundedUs, Fields.header(in), length, radio));
                in.position(in.limit()).limit(batchEnd);
            }
            return reports;
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            return List.of();
        }
    }
}

package dingo.proto.stream;

import dingo.wifi.frame.BodyDigest;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A sniffer's frame reports. Time and TSFT are differences from the batch's previous record, or from 0.
 *
 * <pre>
 * | size u8 | flags u8 | time svarint | TSFT svarint | length varint | MHz varint | dBm i8 | noise i8 |
 * | modulation 4 | header size u8 | header | [additions u8 | [digest u32] | [A-MPDU reference u16]] |
 * | fields of later releases ...
 * </pre>
 */
public final class ReportCodec {
    private static final int MAX_BYTES =
            12 + 3 * RecordFields.MAX_VARINT_BYTES + RecordFields.MODULATION_BYTES + MacHeader.MAX_BYTES;
    private static final int KNOWN_FLAGS = RadioFacts.CORRUPT | RadioFacts.AGGREGATED | RadioFacts.OWN;
    private static final int HAS_DIGEST = 1;
    private static final int HAS_AMPDU_REFERENCE = 2;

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
        RecordFields.putSignedVarint(out, report.timeUs() - lastTimeUs);
        RecordFields.putSignedVarint(out, radio.tsftUs() - lastTsftUs);
        RecordFields.putVarint(out, report.length() & Integer.MAX_VALUE);
        RecordFields.putVarint(out, radio.mhz() & Integer.MAX_VALUE);
        out.put((byte) radio.dbm()).put((byte) radio.noiseDbm());
        RecordFields.putModulation(out, radio.modulation());
        RecordFields.putHeader(out, report.header());
        putAdditions(out, report);
        out.put(start, (byte) (out.position() - start - 1));
        lastTimeUs = report.timeUs();
        lastTsftUs = radio.tsftUs();
    }

    private static void putAdditions(ByteBuffer out, FrameReport report) {
        boolean hasDigest = report.digest() != BodyDigest.NONE;
        boolean hasReference = report.radio().ampduReference() != RadioFacts.NO_AMPDU_REFERENCE;
        if (!hasDigest && !hasReference) return;
        out.put((byte) ((hasDigest ? HAS_DIGEST : 0) | (hasReference ? HAS_AMPDU_REFERENCE : 0)));
        if (hasDigest) out.putInt(report.digest());
        if (hasReference) out.putChar((char) report.radio().ampduReference());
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
                timeUs += RecordFields.signedVarint(in);
                tsftUs += RecordFields.signedVarint(in);
                int length = RecordFields.smallVarint(in);
                int mhz = RecordFields.smallVarint(in);
                int dbm = in.get();
                int noiseDbm = in.get();
                Modulation modulation = RecordFields.modulation(in);
                MacHeader header = RecordFields.header(in);
                int additions = in.hasRemaining() ? in.get() : 0;
                int digest = (additions & HAS_DIGEST) != 0 ? in.getInt() : BodyDigest.NONE;
                int reference = (additions & HAS_AMPDU_REFERENCE) != 0 ? in.getChar() : RadioFacts.NO_AMPDU_REFERENCE;
                // A version 1 sniffer passes on the 0 dBm that drivers give for no reading.
                var radio = new RadioFacts(
                        tsftUs, mhz, dbm == 0 ? RadioFacts.NO_DBM : dbm, noiseDbm, modulation, flags, reference);
                long boundedUs = Math.max(-RecordFields.MAX_TIME_US, Math.min(RecordFields.MAX_TIME_US, timeUs));
                reports.add(new FrameReport(boundedUs, header, length, radio, digest));
                in.position(in.limit()).limit(batchEnd);
            }
            return reports;
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            return List.of();
        }
    }
}

package dingo.testbed.bench;

import dingo.error.Failure;
import dingo.runtime.core.Micros;
import dingo.testbed.air.Air;
import dingo.testbed.air.Site;
import dingo.testbed.simulation.SimulatedMonitor;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Writes what a site's monitors hear on one channel as pcap files, one each, with radiotap headers. */
public final class AirTraces implements Closeable {
    private static final int MAX_BODY_BYTES = 200;
    private static final int PCAP_MAGIC = 0xa1b2c3d4;
    private static final int LINK_TYPE_RADIOTAP = 127;
    private static final int TSFT = 1;
    private static final int FLAGS_RATE_CHANNEL_SIGNAL = 0b10_1110;
    private static final int RADIOTAP_BYTES_WITHOUT_TSFT = 15;
    private static final int CHANNEL_2_GHZ = 0x80;

    /** {@code transmissions} counts those that some monitor heard. */
    public record Written(List<Path> files, long copies, long transmissions) {}

    private final List<OutputStream> outputs = new ArrayList<>();
    private final ByteBuffer buffer = ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN);
    private final byte[] bodies = new byte[4096 + MAX_BODY_BYTES];
    private long copies;
    private long transmissions;
    private long lastSerial = -1;

    private AirTraces() {
        new SplittableRandom(1).nextBytes(bodies);
    }

    /** Eight monitors in a department that has all its access points on the channel that they hear. */
    public static Written busy(Path folder, long copies) throws IOException {
        Site usual = Site.department();
        int mhz = usual.apChannels().get(0);
        var site = new Site(
                usual.floors(),
                usual.lengthM(),
                usual.widthM(),
                8,
                8,
                40,
                0,
                List.of(mhz),
                usual.channels(),
                usual.switchUs(),
                usual.withoutTsft());
        return write(folder, new Air(site, 1), mhz, copies);
    }

    /** Runs the air until the files hold at least this many copies. */
    public static Written write(Path folder, Air air, int mhz, long copies) throws IOException {
        Files.createDirectories(folder);
        var files = new ArrayList<Path>();
        try (var traces = new AirTraces()) {
            for (int monitor = 0; monitor < air.site().monitors(); monitor++) {
                Path file = folder.resolve(SimulatedMonitor.nameOf(monitor) + ".pcap");
                files.add(file);
                OutputStream out = traces.begin(file);
                air.addRadio(monitor, (report, truth) -> traces.append(out, report, truth.serial()))
                        .tune(mhz, 0);
            }
            while (traces.copies < copies) air.advanceTo(air.nowUs() + 10 * Micros.MILLISECOND);
            return new Written(files, traces.copies, traces.transmissions);
        }
    }

    @Override
    public void close() throws IOException {
        for (OutputStream out : outputs) out.close();
    }

    private OutputStream begin(Path file) throws IOException {
        var out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16);
        outputs.add(out);
        buffer.clear()
                .putInt(PCAP_MAGIC)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0);
        buffer.putInt(buffer.capacity()).putInt(LINK_TYPE_RADIOTAP);
        out.write(buffer.array(), 0, buffer.position());
        return out;
    }

    private void append(OutputStream out, FrameReport report, long serial) {
        copies++;
        if (serial != lastSerial) transmissions++;
        lastSerial = serial;
        RadioFacts radio = report.radio();
        boolean hasTsft = radio.tsftUs() != RadioFacts.NO_TSFT;
        int radiotapBytes = RADIOTAP_BYTES_WITHOUT_TSFT + (hasTsft ? Long.BYTES : 0);
        int bodyBytes =
                Math.min(MAX_BODY_BYTES, report.length() - report.header().size());
        buffer.clear().putInt((int) (report.timeUs() / Micros.SECOND)).putInt((int) (report.timeUs() % Micros.SECOND));
        buffer.putInt(radiotapBytes + report.header().size() + bodyBytes).putInt(radiotapBytes + report.length());
        buffer.putShort((short) 0)
                .putShort((short) radiotapBytes)
                .putInt(FLAGS_RATE_CHANNEL_SIGNAL | (hasTsft ? TSFT : 0));
        if (hasTsft) buffer.putLong(radio.tsftUs());
        buffer.put((byte) 0).put((byte)
                (radio.modulation().phy() == Modulation.Phy.LEGACY
                        ? radio.modulation().rate()
                        : 0));
        buffer.putShort((short) radio.mhz()).putShort((short) CHANNEL_2_GHZ).put((byte) radio.dbm());
        report.header().copyTo(buffer);
        buffer.put(bodies, (int) (serial % (bodies.length - MAX_BODY_BYTES)), bodyBytes);
        try {
            out.write(buffer.array(), 0, buffer.position());
        } catch (IOException e) {
            throw new Failure("cannot write the traces", e);
        }
    }
}

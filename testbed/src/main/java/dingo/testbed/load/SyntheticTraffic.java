package dingo.testbed.load;

import dingo.runtime.core.Micros;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Traffic that is cheap enough to make at millions of reports a second. Radios stand in a ring, with as many cells
 * between them, and three radios hear each cell. In each turn every fourth cell sends a data frame and its ACK, so no
 * radio hears two at once. Each radio has its own host clock and TSFT, which are offset, drift and jitter.
 */
public final class SyntheticTraffic {
    private static final int RECEIVERS = 3;
    private static final int TURNS = 4;
    private static final int STATIONS_PER_CELL = 8;
    private static final int QOS_DATA_TO_DS = 0x8841;
    private static final int ACK = 0xd400;
    private static final long LOCAL_ADDRESS = 0x02L << 40;
    private static final Modulation MODULATION = Modulation.legacy(108, false);

    /** Takes each radio's reports in order. */
    @FunctionalInterface
    public interface Listener {
        void heard(int radio, FrameReport report);
    }

    private record Clocks(long hostUs, long tsftUs, double drift) {}

    private final SplittableRandom random = new SplittableRandom(1);
    private final Clocks[] clocks;
    private final int[] sequences;
    private final ByteBuffer header = ByteBuffer.allocate(26);
    private final Listener listener;
    private double nowUs;
    private int turn;
    private long transmissions;

    /** {@code radios} must be a multiple of four; {@code epochUs} is what a perfect host clock reads at time 0. */
    public SyntheticTraffic(int radios, long epochUs, Listener listener) {
        this.listener = listener;
        sequences = new int[radios * STATIONS_PER_CELL];
        clocks = new Clocks[radios];
        Arrays.setAll(
                clocks,
                radio -> new Clocks(
                        epochUs + random.nextLong(-20_000, 20_000),
                        random.nextLong(1L << 26, 1L << 36),
                        random.nextDouble(-20e-6, 20e-6)));
    }

    /** When a data frame was sent, which it carries as its destination. Negative for an ACK. */
    public static long sentUs(MacHeader header) {
        return header.type() == MacHeader.DATA ? header.destination() - LOCAL_ADDRESS : -1;
    }

    public long nowUs() {
        return (long) nowUs;
    }

    public long transmissions() {
        return transmissions;
    }

    public long reports() {
        return transmissions * RECEIVERS;
    }

    /** Plays one turn, of the length that gives this rate over all radios. */
    public void playTurn(double reportsPerSecond) {
        double turnUs = 2.0 * RECEIVERS * clocks.length / TURNS / reportsPerSecond * Micros.SECOND;
        for (int cell = turn; cell < clocks.length; cell += TURNS) {
            long dataUs = (long) (nowUs + random.nextDouble(turnUs / 2));
            int station = cell * STATIONS_PER_CELL + random.nextInt(STATIONS_PER_CELL);
            begin(QOS_DATA_TO_DS, sequences.length + cell);
            putAddress(station);
            putAddress(dataUs);
            header.putShort(Short.reverseBytes((short) (++sequences[station] << 4)))
                    .putShort((short) 0);
            transmit(cell, dataUs, random.nextInt(60, 1500));
            begin(ACK, station);
            transmit(cell, dataUs + (long) Math.min(44, turnUs / 4), header.position());
        }
        turn = (turn + 1) % TURNS;
        nowUs += turnUs;
    }

    private void begin(int frameControl, long receiver) {
        header.clear().putShort((short) frameControl).putShort((short) 0);
        putAddress(receiver);
    }

    private void putAddress(long number) {
        header.putShort((short) ((LOCAL_ADDRESS + number) >> 32)).putInt((int) number);
    }

    private void transmit(int cell, long trueUs, int length) {
        transmissions++;
        MacHeader sent = MacHeader.of(header.array(), 0, header.position());
        for (int i = 0; i < RECEIVERS; i++) {
            int radio = (cell + i) % clocks.length;
            Clocks own = clocks[radio];
            long localUs = trueUs + (long) (trueUs * own.drift());
            var facts = new RadioFacts(own.tsftUs() + localUs, 2437, -50 - 10 * i, -95, MODULATION, 0);
            listener.heard(radio, new FrameReport(own.hostUs() + localUs + random.nextInt(32), sent, length, facts));
        }
    }
}

package dingo.testbed.air;

import dingo.wifi.channel.Band;
import java.util.Arrays;

/** What becomes of a signal on its way. Every answer depends on the seed and the arguments alone. */
final class Propagation {
    static final int NOISE_DBM = -95;
    static final double SILENCE_DBM = -200;
    static final double RANGE_M = 100;

    private static final double NOISE_MILLIWATTS = linear(NOISE_DBM);
    private static final double LOSS_AT_ONE_METRE_DB = 40;
    private static final double LOSS_PER_DECADE_DB = 30;
    private static final double CLUTTER_FROM_M = 20;
    private static final double CLUTTER_DB_PER_M = 0.5;
    private static final double FIRST_FLOOR_DB = 15;
    private static final double NEXT_FLOOR_DB = 4;
    private static final double SHADOWING_DB = 7;
    private static final double RICE_K = 4;
    private static final double SUBFRAME_SPREAD_DB = 2;
    /** Not even the best fade lifts a weaker mean to the slowest rate's threshold. */
    private static final double REACH_DBM = -101;

    private static final double DSSS_MISTUNING_DB = 10;
    private static final double OFDM_MISTUNING_DB = 20;
    private static final int TABLE_SIZE = 4096;
    private static final double[] SHADOWS_DB = new double[TABLE_SIZE];
    private static final double[] FADES_DB = new double[TABLE_SIZE];

    static {
        SeededRandom random = new SeededRandom(0);
        double direct = Math.sqrt(RICE_K / (RICE_K + 1));
        double scattered = Math.sqrt(0.5 / (RICE_K + 1));
        for (int i = 0; i < TABLE_SIZE; i++) {
            SHADOWS_DB[i] = SHADOWING_DB * random.gaussian();
            double amplitude = Math.hypot(direct + scattered * random.gaussian(), scattered * random.gaussian());
            FADES_DB[i] = 20 * Math.log10(amplitude);
        }
    }

    private final Site site;
    private final long shadowSeed;
    private final long fadeSeed;
    private final SpatialIndex<Integer> monitors = new SpatialIndex<>();

    Propagation(Site site, long seed) {
        this.site = site;
        shadowSeed = SeededRandom.hash(seed, 1, 0);
        fadeSeed = SeededRandom.hash(seed, 2, 0);
        for (int monitor = 0; monitor < site.monitors(); monitor++) {
            monitors.add(site.monitorPosition(monitor), monitor);
        }
    }

    static Band band(int mhz) {
        Band band = Band.of(mhz);
        if (band == null) throw new IllegalArgumentException("the simulated air has no band at " + mhz + " MHz");
        return band;
    }

    /** The path loss beyond that at 2.4 GHz. */
    static double bandLossDb(int mhz) {
        return switch (band(mhz)) {
            case GHZ_2 -> 0;
            case GHZ_5 -> 7;
            case GHZ_6 -> 8;
        };
    }

    /** What it costs, beyond the lost power, to demodulate a signal that is off centre. */
    static double mistuningDb(int sentMhz, int tunedMhz, Rate rate) {
        return Spectrum.channelsApart(sentMhz, tunedMhz) * (rate.isOfdm() ? OFDM_MISTUNING_DB : DSSS_MISTUNING_DB);
    }

    /** Monitors take the negative ids, so that their number changes nothing between stations. */
    static int monitorId(int monitor) {
        return -1 - monitor;
    }

    static double linear(double db) {
        return Math.exp(db * (Math.log(10) / 10));
    }

    /** The level of noise and this much interference together. */
    static double floorDbm(double interferenceMilliwatts) {
        return interferenceMilliwatts == 0 ? NOISE_DBM : 10 * Math.log10(NOISE_MILLIWATTS + interferenceMilliwatts);
    }

    LinkBudgets linkBudgets(int id, Position at, double powerDbm) {
        int[] near =
                monitors.near(at).stream().mapToInt(Integer::intValue).sorted().toArray();
        double[] levels = new double[near.length];
        int kept = 0;
        for (int monitor : near) {
            double dbm = powerDbm - lossDb(id, at, monitorId(monitor), site.monitorPosition(monitor));
            if (dbm < REACH_DBM) continue;
            near[kept] = monitor;
            levels[kept++] = dbm;
        }
        return new LinkBudgets(id, at, powerDbm, Arrays.copyOf(near, kept), Arrays.copyOf(levels, kept));
    }

    double meanDbm(LinkBudgets from, LinkBudgets to, int mhz) {
        return meanDbm(from, to) - bandLossDb(mhz);
    }

    /** At 2.4 GHz. */
    double meanDbm(LinkBudgets from, LinkBudgets to) {
        return from.powerDbm - lossDb(from.id, from.at, to.id, to.at);
    }

    /** The mean at 2.4 GHz. */
    double milliwatts(LinkBudgets from, LinkBudgets to) {
        if (from.at.metresTo(to.at) > RANGE_M) return 0;
        return linear(meanDbm(from, to));
    }

    /** One fade lasts through an aggregate. Its subframes differ a little, so that at the margin only some are lost. */
    double fadeDb(Transmission frame, int receiverId) {
        double fadeDb = FADES_DB[(int) SeededRandom.hash(fadeSeed, frame.ppdu.serial(), receiverId) & (TABLE_SIZE - 1)];
        if (frame.subframes() == 1) return fadeDb;
        double uniform = (SeededRandom.hash(fadeSeed, frame.serial(), receiverId) >>> 11) * 0x1p-53;
        return fadeDb + SUBFRAME_SPREAD_DB * (uniform - 0.5);
    }

    private double lossDb(int id, Position at, int otherId, Position otherAt) {
        double metres = Math.max(1, at.metresTo(otherAt));
        if (metres > RANGE_M) return -SILENCE_DBM;
        int floors = Math.abs(at.floor() - otherAt.floor());
        long link = SeededRandom.hash(shadowSeed, Math.min(id, otherId), Math.max(id, otherId));
        double loss = LOSS_AT_ONE_METRE_DB
                + LOSS_PER_DECADE_DB * Math.log10(metres)
                + CLUTTER_DB_PER_M * Math.max(0, metres - CLUTTER_FROM_M)
                + (floors == 0 ? 0 : FIRST_FLOOR_DB + NEXT_FLOOR_DB * (floors - 1))
                + SHADOWS_DB[(int) link & (TABLE_SIZE - 1)];
        return Math.max(LOSS_AT_ONE_METRE_DB, loss);
    }
}

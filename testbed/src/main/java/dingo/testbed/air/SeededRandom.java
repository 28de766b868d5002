package dingo.testbed.air;

/** Seeded draws (SplitMix64). The JDK's generators do not promise the same draws in every release. */
final class SeededRandom {
    private static final long STEP = 0x9e3779b97f4a7c15L;

    private long state;

    SeededRandom(long seed) {
        state = seed;
    }

    /** A draw that depends on its arguments alone, not on what was drawn before. */
    static long hash(long seed, long first, long second) {
        return mix(mix(seed + first * STEP) + second * STEP);
    }

    double uniform() {
        state += STEP;
        return (mix(state) >>> 11) * 0x1p-53;
    }

    double between(double low, double high) {
        return low + (high - low) * uniform();
    }

    int below(int bound) {
        return (int) (uniform() * bound);
    }

    boolean chance(double probability) {
        return uniform() < probability;
    }

    long exponential(long mean) {
        return (long) (-mean * Math.log(1 - uniform()));
    }

    long pareto(long least, double shape, long most) {
        return (long) Math.min((double) most, least * Math.pow(1 - uniform(), -1 / shape));
    }

    double gaussian() {
        return Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
    }

    private static long mix(long value) {
        long once = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        long twice = (once ^ (once >>> 27)) * 0x94d049bb133111ebL;
        return twice ^ (twice >>> 31);
    }
}

package dingo.testbed.air;

/**
 * A station's link budgets while it stands in one place. Immutable, so a transmission keeps those it was sent with.
 * Levels are means at 2.4 GHz.
 */
final class LinkBudgets {
    final int id;
    final Position at;
    final double powerDbm;
    /** The monitors in reach, ascending. */
    final int[] monitors;

    final double[] monitorDbm;
    /** By monitor number, up to the last in reach, since every collision looks it up for many monitors. */
    private final float[] milliwatts;

    LinkBudgets(int id, Position at, double powerDbm, int[] monitors, double[] monitorDbm) {
        this.id = id;
        this.at = at;
        this.powerDbm = powerDbm;
        this.monitors = monitors;
        this.monitorDbm = monitorDbm;
        milliwatts = new float[monitors.length == 0 ? 0 : monitors[monitors.length - 1] + 1];
        for (int link = 0; link < monitors.length; link++) {
            milliwatts[monitors[link]] = (float) Propagation.linear(monitorDbm[link]);
        }
    }

    double milliwattsAt(int monitor) {
        return monitor < milliwatts.length ? milliwatts[monitor] : 0;
    }
}

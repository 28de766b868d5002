package dingo.testbed.air;

import java.util.Arrays;

/**
 * A station's link budgets while it stands in one place. Immutable, so a transmission keeps those it was sent with.
 * Levels are means at 2.4 GHz.
 */
final class Emitter {
    final int id;
    final Position at;
    final double powerDbm;
    /** The monitors in reach, ascending. */
    final int[] monitors;

    final double[] monitorDbm;

    Emitter(int id, Position at, double powerDbm, int[] monitors, double[] monitorDbm) {
        this.id = id;
        this.at = at;
        this.powerDbm = powerDbm;
        this.monitors = monitors;
        this.monitorDbm = monitorDbm;
    }

    double dbmAtMonitor(int monitor) {
        int index = Arrays.binarySearch(monitors, monitor);
        return index < 0 ? Propagation.SILENCE_DBM : monitorDbm[index];
    }
}

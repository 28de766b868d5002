package dingo.testbed.air;

import dingo.runtime.core.Micros;

/** A client's owner, who sits for a while and then walks somewhere else. */
final class Mobility {
    private static final long MEAN_PAUSE_US = 180 * Micros.SECOND;
    private static final double METRES_PER_SECOND = 1.2;
    private static final double ERRAND_M = 30;
    private static final double OTHER_FLOOR_SHARE = 0.2;

    private final Stations stations;
    private final Station station;
    private final Runnable moved;

    Mobility(Stations stations, Station station, Runnable moved) {
        this.stations = stations;
        this.station = station;
        this.moved = moved;
    }

    void pause() {
        stations.events.after(stations.random.exponential(MEAN_PAUSE_US), () -> stepToward(waypoint()));
    }

    private Position waypoint() {
        Position at = station.budgets.at;
        Position any = stations.site.anywhere(stations.random);
        double x = stations.random.between(
                Math.max(0, at.x() - ERRAND_M), Math.min(stations.site.lengthM(), at.x() + ERRAND_M));
        return new Position(x, any.y(), stations.random.chance(OTHER_FLOOR_SHARE) ? any.floor() : at.floor());
    }

    private void stepToward(Position goal) {
        Position at = station.budgets.at;
        double metres = Math.hypot(goal.x() - at.x(), goal.y() - at.y());
        if (metres <= METRES_PER_SECOND) {
            moveTo(goal);
            pause();
            return;
        }
        double share = METRES_PER_SECOND / metres;
        moveTo(new Position(at.x() + share * (goal.x() - at.x()), at.y() + share * (goal.y() - at.y()), at.floor()));
        stations.events.after(Micros.SECOND, () -> stepToward(goal));
    }

    private void moveTo(Position at) {
        station.budgets = stations.propagation.linkBudgets(station.budgets.id, at, station.budgets.powerDbm);
        moved.run();
    }
}

package dingo.testbed.air;

/** A place in the building, in metres from one corner. */
record Position(double x, double y, int floor) {
    private static final double STOREY_M = 3.5;

    double metresTo(Position other) {
        double along = x - other.x;
        double across = y - other.y;
        double up = (floor - other.floor) * STOREY_M;
        return Math.sqrt(along * along + across * across + up * up);
    }
}

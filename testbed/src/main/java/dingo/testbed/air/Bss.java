package dingo.testbed.air;

/** An access point and its channel. */
record Bss(Station station, int mhz) {}

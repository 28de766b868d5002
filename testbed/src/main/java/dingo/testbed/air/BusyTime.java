package dingo.testbed.air;

/** A driver's running totals for one channel: how long the radio listened there, and how long it sensed a carrier. */
public record BusyTime(int mhz, long activeUs, long busyUs) {}

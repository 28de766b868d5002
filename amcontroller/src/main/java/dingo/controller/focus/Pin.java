package dingo.controller.focus;

/** Holds a radio on one channel. {@code untilUs} is {@link Micros#NEVER} for a pin that does not lapse. */
public record Pin(String radio, int mhz, long untilUs) {}

package dingo.testbed.air;

/**
 * A make of monitor.
 *
 * @param pollUs the host takes frames from the card at this interval
 */
public record RadioModel(Capabilities capabilities, Stamping stamping, int pollUs) {}

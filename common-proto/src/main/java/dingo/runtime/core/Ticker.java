package dingo.runtime.core;

/** A core's work on time. The shell, or a simulation, calls it after each burst of input and at each deadline. */
@FunctionalInterface
public interface Ticker {
    /** Does what is due and returns the next deadline. Calling it early is harmless and cheap. */
    long tick(long nowUs);
}

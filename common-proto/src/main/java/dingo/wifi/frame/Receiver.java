package dingo.wifi.frame;

/** A radio that heard a transmission. A fact that it lacks has the stand-in from {@link RadioFacts}. */
public record Receiver(String radio, int mhz, int dbm, int noiseDbm) {}

package dingo.merger.fold;

import dingo.proto.frame.Receiver;

/**
 * One radio's copy of a transmission that is being gathered.
 *
 * @param place its number in the order in which the radio heard frames
 * @param variance of {@code timeUs}, from the stamp's noise and the clock's doubt
 */
record Copy(Radio radio, long place, long localUs, boolean byTsft, long timeUs, double variance, Receiver receiver) {}

/** Reads the radio headers that drivers put before a frame, so that two drivers report it alike, and writes radiotap. */
@NullMarked
package dingo.proto.radio;

import org.jspecify.annotations.NullMarked;

/** Reads the radio headers that drivers put before a frame, so that two drivers report it alike, and writes radiotap. */
@NullMarked
package dingo.wifi.radioheader;

import org.jspecify.annotations.NullMarked;

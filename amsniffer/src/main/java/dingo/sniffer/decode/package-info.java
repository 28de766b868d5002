/** Turns a device's captured records into frames, with the parsers of {@code dingo.wifi}. */
@NullMarked
package dingo.sniffer.decode;

import org.jspecify.annotations.NullMarked;

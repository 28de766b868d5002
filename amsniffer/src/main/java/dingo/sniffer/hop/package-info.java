/** Moves the radio through a schedule, and keeps account of where it really was. */
@NullMarked
package dingo.sniffer.hop;

import org.jspecify.annotations.NullMarked;

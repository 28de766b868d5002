/** Tries a radio out once, channel by channel, and says what is wrong with it. */
@NullMarked
package dingo.sniffer.check;

import org.jspecify.annotations.NullMarked;

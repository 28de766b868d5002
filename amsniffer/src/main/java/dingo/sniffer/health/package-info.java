/** What can be wrong with a radio, and which channels it can still use. */
@NullMarked
package dingo.sniffer.health;

import org.jspecify.annotations.NullMarked;

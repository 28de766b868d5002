/** Follows, at one radio, each client's attempts to join and the signs of attack. */
@NullMarked
package dingo.proto.events;

import org.jspecify.annotations.NullMarked;

/** Measures the health of networks from MAC headers. */
@NullMarked
package dingo.proto.health;

import org.jspecify.annotations.NullMarked;

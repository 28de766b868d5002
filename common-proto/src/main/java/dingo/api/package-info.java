/**
 * Reads a merger's stream from Java; start at {@link dingo.api.Subscriber}.
 *
 * <p>This is dingo's only supported Java surface. Later versions may add to it, and will not change or remove anything.
 * Every other package is internal, even where it is public, and none of their types appears here.
 */
@NullMarked
package dingo.api;

import org.jspecify.annotations.NullMarked;

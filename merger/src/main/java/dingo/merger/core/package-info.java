/** A merger daemon's core, which joins the stages, and the client sessions that a relay shares with it. */
@NullMarked
package dingo.merger.core;

import org.jspecify.annotations.NullMarked;

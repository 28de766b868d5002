/** Puts together what every radio heard of each client's joins, and tells which failures no success has followed. */
@NullMarked
package dingo.controller.joins;

import org.jspecify.annotations.NullMarked;

/** Runs a merger's core on a socket and a thread, and serves its metrics. */
@NullMarked
package dingo.merger.shell;

import org.jspecify.annotations.NullMarked;

/** The thread, clock, UDP sockets and HTTP server around every daemon's core. */
@NullMarked
package dingo.runtime.shell;

import org.jspecify.annotations.NullMarked;

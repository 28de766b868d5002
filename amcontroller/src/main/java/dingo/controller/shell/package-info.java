/** Runs the controller's core on sockets and threads. */
@NullMarked
package dingo.controller.shell;

import org.jspecify.annotations.NullMarked;

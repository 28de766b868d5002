/** Runs the real daemons on simulated air in real time, with sockets and threads. */
@NullMarked
package dingo.testbed.demo.shell;

import org.jspecify.annotations.NullMarked;

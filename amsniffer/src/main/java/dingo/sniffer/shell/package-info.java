/** Runs a sniffer's core on sockets and threads. */
@NullMarked
package dingo.sniffer.shell;

import org.jspecify.annotations.NullMarked;

/** The sockets, threads and files of the merger daemon. */
@NullMarked
package dingo.merger.shell;

import org.jspecify.annotations.NullMarked;

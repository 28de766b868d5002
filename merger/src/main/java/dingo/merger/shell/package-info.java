/** The sockets, threads and files around the merger's cores. */
@NullMarked
package dingo.merger.shell;

import org.jspecify.annotations.NullMarked;

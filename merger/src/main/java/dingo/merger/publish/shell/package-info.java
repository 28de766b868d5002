/** The threads and sockets that record and forward merged frames. */
@NullMarked
package dingo.merger.publish.shell;

import org.jspecify.annotations.NullMarked;

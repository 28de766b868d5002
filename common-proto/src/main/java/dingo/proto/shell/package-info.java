/** The sockets, the thread and the clock that every daemon's core runs in. */
@NullMarked
package dingo.proto.shell;

import org.jspecify.annotations.NullMarked;

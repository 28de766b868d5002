/** The flags by which a command gets its keys and selects frames. */
@NullMarked
package dingo.proto.cli;

import org.jspecify.annotations.NullMarked;

/** Carries messages between two daemons over UDP: who sent them, in what order, and under which key. */
@NullMarked
package dingo.proto.link;

import org.jspecify.annotations.NullMarked;

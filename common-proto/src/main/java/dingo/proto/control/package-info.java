/** The JSON messages by which the daemons steer each other. */
@NullMarked
package dingo.proto.control;

import org.jspecify.annotations.NullMarked;

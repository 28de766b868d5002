/** The schedules by which a radio visits its channels. */
@NullMarked
package dingo.proto.schedule;

import org.jspecify.annotations.NullMarked;

/** Channels, and the schedules by which a radio visits them. */
@NullMarked
package dingo.proto.schedule;

import org.jspecify.annotations.NullMarked;

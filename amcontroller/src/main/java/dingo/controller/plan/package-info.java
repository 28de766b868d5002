/** Turns a survey of one zone into a schedule for each radio. Knows nothing of links or time. */
@NullMarked
package dingo.controller.plan;

import org.jspecify.annotations.NullMarked;

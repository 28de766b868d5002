/** Turns what the radios heard, and what the operator cares about, into the survey that a scheduler plans from. */
@NullMarked
package dingo.controller.survey;

import org.jspecify.annotations.NullMarked;

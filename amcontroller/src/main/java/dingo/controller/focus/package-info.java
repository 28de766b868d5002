/** The foci and pins by which the operator and the diagnosis steer the radios. */
@NullMarked
package dingo.controller.focus;

import org.jspecify.annotations.NullMarked;

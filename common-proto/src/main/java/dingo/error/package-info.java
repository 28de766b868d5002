/** The one exception that a user sees as a line of text. */
@NullMarked
package dingo.error;

import org.jspecify.annotations.NullMarked;

/** Keeps findings and metrics, and lists them. */
@NullMarked
package dingo.controller.history;

import org.jspecify.annotations.NullMarked;

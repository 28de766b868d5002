/** What the controller counts. */
@NullMarked
package dingo.controller.counters;

import org.jspecify.annotations.NullMarked;

/** What the API asks of the stored findings and metrics. */
@NullMarked
package dingo.controller.history;

import org.jspecify.annotations.NullMarked;

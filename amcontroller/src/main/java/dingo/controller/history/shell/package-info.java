/** Stores the history in SQLite, on a thread of its own. */
@NullMarked
package dingo.controller.history.shell;

import org.jspecify.annotations.NullMarked;

/** Serves the operator's page, whose files are this package's resources. */
@NullMarked
package dingo.controller.page;

import org.jspecify.annotations.NullMarked;

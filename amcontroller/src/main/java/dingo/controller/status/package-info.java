/** Whether the site works, and why not: the routes that the page and the status command read. */
@NullMarked
package dingo.controller.status;

import org.jspecify.annotations.NullMarked;

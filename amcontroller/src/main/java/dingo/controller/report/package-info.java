/** The diagnosis of a capture, as text and as a page. */
@NullMarked
package dingo.controller.report;

import org.jspecify.annotations.NullMarked;

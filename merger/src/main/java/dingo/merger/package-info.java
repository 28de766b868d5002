/** The merger's entry point. */
@NullMarked
package dingo.merger;

import org.jspecify.annotations.NullMarked;

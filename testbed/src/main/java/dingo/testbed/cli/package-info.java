/** Parses the testbed's commands and prints their results. */
@NullMarked
package dingo.testbed.cli;

import org.jspecify.annotations.NullMarked;

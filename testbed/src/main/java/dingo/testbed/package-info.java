/** Starts the testbed, the only program that sees all three daemons. */
@NullMarked
package dingo.testbed;

import org.jspecify.annotations.NullMarked;

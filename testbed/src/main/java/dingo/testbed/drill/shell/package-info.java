/** Puts real daemons through faults, on loopback. */
@NullMarked
package dingo.testbed.drill.shell;

import org.jspecify.annotations.NullMarked;

/** The loopback site of real processes that drills, benchmarks and system tests run, and the waits for it. */
@NullMarked
package dingo.testbed.shell;

import org.jspecify.annotations.NullMarked;

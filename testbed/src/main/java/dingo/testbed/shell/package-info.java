/** What drills and benchmarks need of the machine: child processes, folders, waits, and a radio to stand in. */
@NullMarked
package dingo.testbed.shell;

import org.jspecify.annotations.NullMarked;

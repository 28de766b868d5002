/** The benchmarks that read a clock or start processes. */
@NullMarked
package dingo.testbed.bench.shell;

import org.jspecify.annotations.NullMarked;

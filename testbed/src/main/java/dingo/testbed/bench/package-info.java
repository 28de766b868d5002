/** The benchmarks' workloads and tables, and those benchmarks that need no clock or process. */
@NullMarked
package dingo.testbed.bench;

import org.jspecify.annotations.NullMarked;

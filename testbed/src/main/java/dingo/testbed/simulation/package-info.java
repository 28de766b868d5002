/** Runs the daemons' cores on simulated air, over a network in memory, on simulated time. */
@NullMarked
package dingo.testbed.simulation;

import org.jspecify.annotations.NullMarked;

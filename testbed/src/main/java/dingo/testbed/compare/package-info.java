/** Measures how much of the air each way of sampling captures, on simulated air or from two recordings. */
@NullMarked
package dingo.testbed.compare;

import org.jspecify.annotations.NullMarked;

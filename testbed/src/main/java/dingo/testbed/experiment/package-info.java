/** Sets ways of sampling and diagnosing against each other, on simulated air or from two recordings. */
@NullMarked
package dingo.testbed.experiment;

import org.jspecify.annotations.NullMarked;

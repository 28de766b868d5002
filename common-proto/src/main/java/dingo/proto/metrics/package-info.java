/** Measures the health of networks from MAC headers. */
@NullMarked
package dingo.proto.metrics;

import org.jspecify.annotations.NullMarked;

/** What a cycle's counts say of the next: each channel's claim, and the cycle's length. */
@NullMarked
package dingo.proto.demand;

import org.jspecify.annotations.NullMarked;

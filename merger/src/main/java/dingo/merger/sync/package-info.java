/** Puts one radio's stamps on a common timeline: which stamp to believe, and its offset, drift and noise. */
@NullMarked
package dingo.merger.sync;

import org.jspecify.annotations.NullMarked;

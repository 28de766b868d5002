/** The merge core: copies from many radios go in, and each transmission comes out once, in time order. */
@NullMarked
package dingo.merger.dedup;

import org.jspecify.annotations.NullMarked;

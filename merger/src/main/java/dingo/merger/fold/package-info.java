/** The merge core: copies from many radios go in, and each transmission comes out once, in time order. */
@NullMarked
package dingo.merger.fold;

import org.jspecify.annotations.NullMarked;

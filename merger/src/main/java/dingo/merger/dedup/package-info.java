/** The third stage of a merge: recognises the copies of one transmission, and emits it once. */
@NullMarked
package dingo.merger.dedup;

import org.jspecify.annotations.NullMarked;

/** The first stage of a merge: maps each radio's time to merged time, and says how sure that is. */
@NullMarked
package dingo.merger.sync;

import org.jspecify.annotations.NullMarked;

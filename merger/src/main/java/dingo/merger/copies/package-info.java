/** What all stages of a merge share: the copies that wait, what identifies a frame, and the tolerances. */
@NullMarked
package dingo.merger.copies;

import org.jspecify.annotations.NullMarked;

/** The forms in which merged frames are written: JSON lines, text and pcapng. */
@NullMarked
package dingo.merger.output;

import org.jspecify.annotations.NullMarked;

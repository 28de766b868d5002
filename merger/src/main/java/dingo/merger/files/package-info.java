/** Merges capture files: finds their radios, lines their clocks up roughly, and feeds the core. */
@NullMarked
package dingo.merger.files;

import org.jspecify.annotations.NullMarked;

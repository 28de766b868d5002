/** Says which traces are worth merging first. */
@NullMarked
package dingo.merger.rank;

import org.jspecify.annotations.NullMarked;

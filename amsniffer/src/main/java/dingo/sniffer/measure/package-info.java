/** Counts what was heard on each channel in a cycle. */
@NullMarked
package dingo.sniffer.measure;

import org.jspecify.annotations.NullMarked;

/** What a merger or a relay counts of its sniffers and subscribers. */
@NullMarked
package dingo.merger.counters;

import org.jspecify.annotations.NullMarked;

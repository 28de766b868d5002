/** What a sniffer counts. */
@NullMarked
package dingo.sniffer.counters;

import org.jspecify.annotations.NullMarked;

/** How a sniffer that works alone shares its time among its channels. */
@NullMarked
package dingo.sniffer.hop.strategy;

import org.jspecify.annotations.NullMarked;

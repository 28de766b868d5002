/** What a sniffer is told at its start. */
@NullMarked
package dingo.sniffer.config;

import org.jspecify.annotations.NullMarked;

/** The entry point of amsniffer, which captures, hops, counts and reports for one radio. */
@NullMarked
package dingo.sniffer;

import org.jspecify.annotations.NullMarked;

/** One radio's hopping, counting and reporting, driven by the frames, datagrams and time that it is handed. */
@NullMarked
package dingo.sniffer.core;

import org.jspecify.annotations.NullMarked;

/** One radio's core, which joins measuring, reporting and hopping. It is handed frames, datagrams and the time. */
@NullMarked
package dingo.sniffer.core;

import org.jspecify.annotations.NullMarked;

/** The command line of amsniffer. */
@NullMarked
package dingo.sniffer.cli;

import org.jspecify.annotations.NullMarked;

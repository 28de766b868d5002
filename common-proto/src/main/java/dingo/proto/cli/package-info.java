/** What every command shares: parsing, exit codes, logging, key options and stopping on a signal. */
@NullMarked
package dingo.proto.cli;

import org.jspecify.annotations.NullMarked;

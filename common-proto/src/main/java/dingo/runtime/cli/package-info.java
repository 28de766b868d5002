/** What every command shares: parsing, configuration files, exit codes, logging and stopping on a signal. */
@NullMarked
package dingo.runtime.cli;

import org.jspecify.annotations.NullMarked;

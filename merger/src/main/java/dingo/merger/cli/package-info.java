/** The merger's commands: each parses, wires and runs. */
@NullMarked
package dingo.merger.cli;

import org.jspecify.annotations.NullMarked;

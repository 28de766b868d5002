/** The commands of amcontroller, and the files that they read and write. */
@NullMarked
package dingo.controller.cli;

import org.jspecify.annotations.NullMarked;

/** Sends generated traffic to real daemons on loopback. */
@NullMarked
package dingo.testbed.load.shell;

import org.jspecify.annotations.NullMarked;

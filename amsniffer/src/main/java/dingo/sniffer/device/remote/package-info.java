/** Drives a radio on a monitor too small for a JVM, over one SSH connection. */
@NullMarked
package dingo.sniffer.device.remote;

import org.jspecify.annotations.NullMarked;

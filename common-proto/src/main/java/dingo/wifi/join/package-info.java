/** Reads the frames by which a client joins and leaves a network, and names their codes. */
@NullMarked
package dingo.wifi.join;

import org.jspecify.annotations.NullMarked;

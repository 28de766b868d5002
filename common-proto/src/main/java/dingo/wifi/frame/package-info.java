/** An 802.11 frame as dingo keeps it: its MAC header, its length and how each radio heard it. */
@NullMarked
package dingo.wifi.frame;

import org.jspecify.annotations.NullMarked;

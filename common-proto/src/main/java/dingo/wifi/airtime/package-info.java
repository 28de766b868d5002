/** How long a frame is on the air. */
@NullMarked
package dingo.wifi.airtime;

import org.jspecify.annotations.NullMarked;

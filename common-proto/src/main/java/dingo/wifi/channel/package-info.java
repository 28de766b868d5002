/** Wi-Fi channels, and the names that people give them. */
@NullMarked
package dingo.wifi.channel;

import org.jspecify.annotations.NullMarked;

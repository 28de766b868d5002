/** What to say to each family of Wi-Fi drivers, and what their answers mean, wherever the commands run. */
@NullMarked
package dingo.sniffer.device.driver;

import org.jspecify.annotations.NullMarked;

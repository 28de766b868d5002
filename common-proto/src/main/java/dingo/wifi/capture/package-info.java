/** Reads capture files and pipes in pcap or pcapng form, and writes recordings as pcapng. */
@NullMarked
package dingo.wifi.capture;

import org.jspecify.annotations.NullMarked;

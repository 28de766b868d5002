/** Reads capture files and pipes in pcap or pcapng form, and writes recordings as pcapng. */
@NullMarked
package dingo.proto.capture;

import org.jspecify.annotations.NullMarked;

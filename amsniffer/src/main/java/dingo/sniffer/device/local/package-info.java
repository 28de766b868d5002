/** A radio of this machine: its tools, its capture through pcap4j, and putting it back as it was. */
@NullMarked
package dingo.sniffer.device.local;

import org.jspecify.annotations.NullMarked;

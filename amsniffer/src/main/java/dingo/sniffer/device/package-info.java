/** Where frames come from, a live radio or a capture file, and the queue that takes them to the core. */
@NullMarked
package dingo.sniffer.device;

import org.jspecify.annotations.NullMarked;

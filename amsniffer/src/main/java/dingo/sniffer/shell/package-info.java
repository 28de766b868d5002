/** The threads, sockets, devices and files around a sniffer's core. */
@NullMarked
package dingo.sniffer.shell;

import org.jspecify.annotations.NullMarked;

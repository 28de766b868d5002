/** What a capture holds, added up: its time, channels, networks and clients. */
@NullMarked
package dingo.controller.trace;

import org.jspecify.annotations.NullMarked;

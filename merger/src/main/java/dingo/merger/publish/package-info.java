/** Sends merged frames to subscribers, and writes them as JSON lines, text and pcapng. */
@NullMarked
package dingo.merger.publish;

import org.jspecify.annotations.NullMarked;

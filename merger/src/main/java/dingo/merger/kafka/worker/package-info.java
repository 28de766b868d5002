/** A worker's core: merges one partition of the reports topic, and knows how far that may be committed. */
@NullMarked
package dingo.merger.kafka.worker;

import org.jspecify.annotations.NullMarked;

/** A relay's core: stands where a merger would, passes reports on to Kafka, and merged frames back to subscribers. */
@NullMarked
package dingo.merger.kafka.relay;

import org.jspecify.annotations.NullMarked;

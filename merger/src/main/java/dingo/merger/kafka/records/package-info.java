/** The records of the two Kafka topics, which docs/kafka.md specifies. */
@NullMarked
package dingo.merger.kafka.records;

import org.jspecify.annotations.NullMarked;

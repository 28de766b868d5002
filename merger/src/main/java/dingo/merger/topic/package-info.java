/** The records of the two Kafka topics, which docs/kafka.md specifies. */
@NullMarked
package dingo.merger.topic;

import org.jspecify.annotations.NullMarked;

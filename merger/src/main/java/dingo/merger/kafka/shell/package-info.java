/** Kafka's clients and their threads, around the cores of a relay and a worker. */
@NullMarked
package dingo.merger.kafka.shell;

import org.jspecify.annotations.NullMarked;

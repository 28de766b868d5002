/** Kafka's clients and their threads, around the cores of a relay and a worker. */
@NullMarked
package dingo.merger.shell.kafka;

import org.jspecify.annotations.NullMarked;

/** Joins the stages of a merge, for the daemon, for files and for the Kafka worker alike. */
@NullMarked
package dingo.merger.pipeline;

import org.jspecify.annotations.NullMarked;

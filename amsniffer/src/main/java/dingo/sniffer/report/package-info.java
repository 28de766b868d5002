/** Talks to the servers: frame reports to the merger; counts, metrics and schedules with the controller. */
@NullMarked
package dingo.sniffer.report;

import org.jspecify.annotations.NullMarked;

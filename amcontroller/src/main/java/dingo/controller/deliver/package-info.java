/** Gets each schedule to its sniffer, in phase with the rest of the zone. */
@NullMarked
package dingo.controller.deliver;

import org.jspecify.annotations.NullMarked;

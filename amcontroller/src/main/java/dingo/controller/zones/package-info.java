/** Groups the radios into zones, learns which are neighbours, and decides when a zone is planned. */
@NullMarked
package dingo.controller.zones;

import org.jspecify.annotations.NullMarked;

/** A seeded model of a building's Wi-Fi and of radios that listen to it, with no thread, socket or system clock. */
@NullMarked
package dingo.testbed.air;

import org.jspecify.annotations.NullMarked;

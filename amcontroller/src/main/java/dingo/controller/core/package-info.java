/** Follows radios, their clocks and their neighbours, and keeps each on its zone's latest plan. */
@NullMarked
package dingo.controller.core;

import org.jspecify.annotations.NullMarked;

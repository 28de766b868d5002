/** Puts together what several radios report of one network. */
@NullMarked
package dingo.controller.networks;

import org.jspecify.annotations.NullMarked;

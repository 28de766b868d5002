/** Says what is wrong with a network: walks the rules over the radios' metrics, and asks for more only where it must. */
@NullMarked
package dingo.controller.diagnosis;

import org.jspecify.annotations.NullMarked;

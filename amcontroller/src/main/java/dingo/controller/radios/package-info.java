/** What the controller knows of each radio: its state, its traffic and whether it has gone deaf. */
@NullMarked
package dingo.controller.radios;

import org.jspecify.annotations.NullMarked;

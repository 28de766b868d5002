/** The routes that list findings, metrics and networks, and what they ask of the store. */
@NullMarked
package dingo.controller.history;

import org.jspecify.annotations.NullMarked;

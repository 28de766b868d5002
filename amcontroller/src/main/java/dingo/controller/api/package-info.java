/** The routes that steer the controller and give out its surveys, and every route's way to the core. */
@NullMarked
package dingo.controller.api;

import org.jspecify.annotations.NullMarked;

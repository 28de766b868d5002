/** The routes of the JSON API, and their way to the core. */
@NullMarked
package dingo.controller.api;

import org.jspecify.annotations.NullMarked;

/** The controller's JSON API: its routes, and what they take and give. */
@NullMarked
package dingo.controller.api;

import org.jspecify.annotations.NullMarked;

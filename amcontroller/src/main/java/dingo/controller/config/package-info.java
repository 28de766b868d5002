/** How the controller is told to plan. */
@NullMarked
package dingo.controller.config;

import org.jspecify.annotations.NullMarked;

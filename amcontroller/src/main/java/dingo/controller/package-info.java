/** The entry point of amcontroller. */
@NullMarked
package dingo.controller;

import org.jspecify.annotations.NullMarked;

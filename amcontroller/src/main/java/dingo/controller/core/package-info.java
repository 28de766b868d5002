/** The controller's core, which joins the stages. It is handed datagrams, merged frames and the time. */
@NullMarked
package dingo.controller.core;

import org.jspecify.annotations.NullMarked;

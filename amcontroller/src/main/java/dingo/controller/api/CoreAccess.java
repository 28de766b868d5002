package dingo.controller.api;

import dingo.controller.core.Controller;
import java.util.function.BiFunction;

/** Asks the controller's core something, on the thread that owns it. */
public interface CoreAccess {
    /** {@code question} is handed the core and the time. */
    <T> T ask(BiFunction<Controller, Long, T> question);
}

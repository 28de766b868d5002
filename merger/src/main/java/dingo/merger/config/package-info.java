/** What a merger is told at its start. */
@NullMarked
package dingo.merger.config;

import org.jspecify.annotations.NullMarked;

/** What every core is built from: the contracts by which it is handed time and datagrams, and its counters. */
@NullMarked
package dingo.runtime.core;

import org.jspecify.annotations.NullMarked;

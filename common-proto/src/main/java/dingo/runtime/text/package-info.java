/** Makes text from files and from the network fit to use. */
@NullMarked
package dingo.runtime.text;

import org.jspecify.annotations.NullMarked;

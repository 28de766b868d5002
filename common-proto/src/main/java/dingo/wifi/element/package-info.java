/** What the bodies of frames say: above all, the elements with which a network announces itself. */
@NullMarked
package dingo.wifi.element;

import org.jspecify.annotations.NullMarked;

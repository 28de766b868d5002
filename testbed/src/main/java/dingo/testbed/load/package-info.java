/** Traffic that is cheap enough to load real daemons with. */
@NullMarked
package dingo.testbed.load;

import org.jspecify.annotations.NullMarked;

/** Takes sniffers' reports in and sends a merged stream out: a merger daemon's core, whose switchboard a relay shares. */
@NullMarked
package dingo.merger.hub;

import org.jspecify.annotations.NullMarked;

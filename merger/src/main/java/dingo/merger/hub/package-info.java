/** The merger daemon's core: it takes sniffers' reports in and sends the merged stream out to subscribers. */
@NullMarked
package dingo.merger.hub;

import org.jspecify.annotations.NullMarked;

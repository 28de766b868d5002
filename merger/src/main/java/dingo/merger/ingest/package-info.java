/** Receives the sniffers' reports, and admits them to the merge or sheds them. */
@NullMarked
package dingo.merger.ingest;

import org.jspecify.annotations.NullMarked;

/** Streams of frames over a link: batched, acknowledged, sent again when lost, and counted when dropped. */
@NullMarked
package dingo.proto.stream;

import org.jspecify.annotations.NullMarked;

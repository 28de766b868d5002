/** Decides which HTTP requests are allowed, and who answers them. It uses no socket. */
@NullMarked
package dingo.proto.http;

import org.jspecify.annotations.NullMarked;

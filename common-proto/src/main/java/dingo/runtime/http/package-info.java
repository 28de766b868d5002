/** HTTP without a socket: which requests are allowed, who answers them, and the answers to a scrape. */
@NullMarked
package dingo.runtime.http;

import org.jspecify.annotations.NullMarked;

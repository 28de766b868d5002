/** How wide to listen on each channel: what its networks announce, what people ask for, and what the radio takes. */
@NullMarked
package dingo.sniffer.width;

import org.jspecify.annotations.NullMarked;

/** The language in which people say which frames they mean. */
@NullMarked
package dingo.proto.filter;

import org.jspecify.annotations.NullMarked;

/** The second stage of a merge: takes the copies of all radios in the order of their merged times. */
@NullMarked
package dingo.merger.order;

import org.jspecify.annotations.NullMarked;

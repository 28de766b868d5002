/** Puts the daemons' cores through seeded faults on simulated time, and checks what must hold. */
@NullMarked
package dingo.testbed.drill;

import org.jspecify.annotations.NullMarked;

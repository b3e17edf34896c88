/** Runs races under jcstress, on the real JIT and hardware. */
@NullMarked
package io.tricolour.stress.internal.jcstress;

import org.jspecify.annotations.NullMarked;

/** The search for a cycle that never ends. Start with {@code LoopSearch}. */
@NullMarked
package io.tricolour.explorer.internal.liveness;

import org.jspecify.annotations.NullMarked;

/**
 * Accesses to single words, the moves of a schedule, and the memory models that say when a store is seen. Read {@link
 * io.tricolour.explorer.internal.memory.Instruction} first.
 */
@NullMarked
package io.tricolour.explorer.internal.memory;

import org.jspecify.annotations.NullMarked;

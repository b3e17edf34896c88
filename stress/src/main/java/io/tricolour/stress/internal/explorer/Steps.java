package io.tricolour.stress.internal.explorer;

import org.jspecify.annotations.Nullable;

/**
 * All that one actor can do next from one position on one memory.
 *
 * @param ends for each step that changes anything, the memory and the position that it leads to, as a {@link Pair}
 * @param failure what one of the steps runs into
 */
@SuppressWarnings("ArrayRecordComponent") // Read in the search's innermost loop, and never compared.
record Steps(long[] ends, Footprint footprint, @Nullable Failure failure) {}

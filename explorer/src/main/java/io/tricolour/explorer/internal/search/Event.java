package io.tricolour.explorer.internal.search;

import io.tricolour.explorer.internal.memory.Access;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.program.Activity;
import org.jspecify.annotations.Nullable;

/**
 * What a move did.
 *
 * @param activity the step that it belongs to; for a flush, the step that made the store; null for a change of stage
 * @param access null unless the move touches a word
 * @param endsStep whether it was the last move of its step
 */
public record Event(
        Move move, @Nullable Activity activity, @Nullable Access access, boolean endsStep) {}

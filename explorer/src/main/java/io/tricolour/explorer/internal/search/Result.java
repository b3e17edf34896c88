package io.tricolour.explorer.internal.search;

import io.tricolour.explorer.internal.execution.Evidence;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.support.internal.results.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a search found.
 *
 * @param outcomes sorted, each keyed {@code block.local}; complete only if the search was
 * @param cycleRan whether some schedule completed a cycle beside the threads
 * @param bounds the bounds under which the verdict holds, as a phrase
 * @param reason why the verdict is inconclusive, as a sentence without its full stop; otherwise null
 * @param failure what went wrong: always there when violated, and when inconclusive if a schedule shows why
 * @param schedule the moves that lead to the failure, for {@link Replay}; empty if there is no such schedule
 * @param evidence what it saw of the things that the invariants speak of
 */
public record Result(
        Verdict verdict,
        long states,
        List<Map<String, Long>> outcomes,
        boolean cycleRan,
        String bounds,
        @Nullable String reason,
        @Nullable Failure failure,
        List<Move> schedule,
        Set<Evidence> evidence) {
    public Result withReason(String other) {
        return new Result(verdict, states, outcomes, cycleRan, bounds, other, failure, schedule, evidence);
    }

    Result withOutcomes(List<Map<String, Long>> others) {
        return new Result(verdict, states, others, cycleRan, bounds, reason, failure, schedule, evidence);
    }

    /** Whether the search was given up for want of the JVM's memory. */
    public boolean ranOutOfMemory() {
        return Budget.outOfMemory().equals(reason);
    }
}

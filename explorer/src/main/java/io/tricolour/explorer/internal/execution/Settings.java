package io.tricolour.explorer.internal.execution;

import io.tricolour.core.Invariant;
import io.tricolour.core.Promise;
import io.tricolour.explorer.internal.memory.MemoryModel;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * How to search.
 *
 * @param only the one invariant to check, or null for all that the collector promises
 * @param maxStates the search is inconclusive if there are more
 * @param progress told the number of states now and then, on the searching thread
 */
public record Settings(MemoryModel memory, @Nullable Promise only, long maxStates, LongConsumer progress) {
    /** Every invariant, with no limit but the JVM's memory. */
    public static Settings of(MemoryModel memory) {
        return new Settings(memory, null, Long.MAX_VALUE, states -> {});
    }

    public boolean checks(Promise invariant) {
        return only == null || only.equals(invariant);
    }

    /** Whether the outcomes matter. The first two rules of weak references show in them too. */
    public boolean checksOutcomes() {
        return checks(Invariant.FORBIDDEN_OUTCOME)
                || checks(Invariant.NO_EARLY_CLEARING)
                || checks(Invariant.CLEARED_AT_ONCE);
    }
}

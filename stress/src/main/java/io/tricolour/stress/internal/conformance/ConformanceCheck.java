package io.tricolour.stress.internal.conformance;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One check of one collector.
 *
 * @param skipReason why it cannot be run, or null if it can
 */
public record ConformanceCheck(String name, @Nullable String skipReason, Consumer<HeapWatch> body) {
    /** Throws an {@link AssertionError} if the collector fails, or hangs. */
    public void run() {
        if (skipReason != null) {
            throw new IllegalStateException(name + " cannot be run: " + skipReason);
        }
        HeapWatch.run(name, body);
    }
}

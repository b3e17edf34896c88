package io.tricolour.stress.internal.conformance;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One check of one collector. */
public final class ConformanceCheck {
    private final String name;
    private final @Nullable String skipReason;
    private final Consumer<HeapWatch> body;

    ConformanceCheck(String name, @Nullable String skipReason, Consumer<HeapWatch> body) {
        this.name = name;
        this.skipReason = skipReason;
        this.body = body;
    }

    public String name() {
        return name;
    }

    /** Why it cannot be run, or null if it can. */
    public @Nullable String skipReason() {
        return skipReason;
    }

    /** Throws an {@link AssertionError} if the collector fails, or hangs. */
    public void run() {
        if (skipReason != null) {
            throw new IllegalStateException(name + " cannot be run: " + skipReason);
        }
        HeapWatch.run(name, body);
    }
}

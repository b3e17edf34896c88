package io.tricolour.stress.internal.conformance;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One check of one collector. */
public final class ConformanceCheck {
    private static final Duration TIME_LIMIT = Duration.ofMinutes(2);

    private final String name;
    private final @Nullable String skipReason;
    private final Consumer<TimeLimit> body;

    ConformanceCheck(String name, @Nullable String skipReason, Consumer<TimeLimit> body) {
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

    /** Throws an {@link AssertionError} if the collector fails, or hangs for two minutes. */
    public void run() {
        run(TIME_LIMIT);
    }

    public void run(Duration timeLimit) {
        if (skipReason != null) {
            throw new IllegalStateException(name + " cannot be run: " + skipReason);
        }
        TimeLimit.run(name, timeLimit, body);
    }
}

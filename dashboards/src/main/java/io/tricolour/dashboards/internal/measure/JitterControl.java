package io.tricolour.dashboards.internal.measure;

import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.dashboards.internal.result.Series;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * What the host does to a thread that has no collector at all: it reads the clock in a loop and keeps the gaps. It needs
 * a core to itself, so it runs after the timed part, never beside it.
 */
public final class JitterControl {
    private static final long THRESHOLD_NANOS = 5_000;
    private static final long SHORTEST_NANOS = 10_000_000;
    private static final long LONGEST_NANOS = 1_000_000_000;

    private final Tally stalls = new Tally();
    private final long elapsed;

    /** Spins for this long, unless cancelled. */
    public JitterControl(long nanos, LongSupplier clock, BooleanSupplier cancelled) {
        long start = clock.getAsLong();
        long previous = start;
        while (previous - start < nanos && !cancelled.getAsBoolean()) {
            long now = clock.getAsLong();
            if (now - previous > THRESHOLD_NANOS) {
                stalls.record(now - previous);
                // Our own bookkeeping is not the host's stall.
                now = clock.getAsLong();
            }
            previous = now;
        }
        elapsed = previous - start;
    }

    /** A tenth of the timed part, within limits. */
    public static long usualNanos(long timedNanos) {
        return Math.max(SHORTEST_NANOS, Math.min(timedNanos / 10, LONGEST_NANOS));
    }

    public RunResult.Jitter summary() {
        return new RunResult.Jitter(elapsed / 1e9, THRESHOLD_NANOS / 1e3, stalls.distribution());
    }

    List<Series.Percentile> curve() {
        return stalls.curve();
    }
}

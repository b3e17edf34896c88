package io.tricolour.support.internal.watch;

import java.time.Duration;

/** Ends work that only improves a result, such as shrinking it. An interruption leaves a moment, and no more. */
public final class Deadline {
    private static final long NANOS_AFTER_AN_INTERRUPTION = 1_500_000_000;

    private long end;

    public Deadline(Duration allowed) {
        end = System.nanoTime() + allowed.toNanos();
    }

    /** Ask between two steps, on the thread that does the work. */
    public boolean hasPassed() {
        Watchdog.beat();
        long now = System.nanoTime();
        if (Thread.currentThread().isInterrupted()) {
            end = now + Math.min(end - now, NANOS_AFTER_AN_INTERRUPTION);
        }
        return now - end >= 0;
    }

    /** Since this reading of {@link System#nanoTime}. */
    public static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}

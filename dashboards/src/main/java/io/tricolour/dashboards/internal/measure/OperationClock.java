package io.tricolour.dashboards.internal.measure;

import io.tricolour.core.Mutator;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Times one mutator's operations, with one reading of the clock for each. Without a rate, an operation lasts from the
 * end of the one before. With a rate, operation n is due n / rate seconds after the first, and lasts from then: a stall
 * is charged to every operation that it delays. Only the mutator's own thread may call.
 */
public final class OperationClock {
    /** A sleep can overrun by about this much, so the last stretch of a wait is spun. */
    private static final long SPIN_NANOS = 1_000_000;

    /** Keeps a sleeping mutator able to notice that the run was aborted. */
    private static final long LONGEST_SLEEP_NANOS = 50_000_000;

    private final MutatorTrack track;
    private final double intervalNanos;
    private final LongSupplier clock;
    private long begun;
    private long origin;
    private long due;

    OperationClock(MutatorTrack track, @Nullable Double rate, LongSupplier clock) {
        this.track = track;
        this.intervalNanos = rate == null ? 0 : 1e9 / rate;
        this.clock = clock;
    }

    /** Returns when the next operation is due. The mutator goes on answering the collector meanwhile. */
    public void begin(Mutator mutator) {
        if (begun == 0) {
            origin = clock.getAsLong();
            due = origin;
        } else if (intervalNanos == 0) {
            due = track.lastOperationEnd;
        } else {
            due = origin + (long) (begun * intervalNanos);
            track.lag = Math.max(0, track.lastOperationEnd - due);
            awaitDue(mutator, track.lastOperationEnd);
        }
        begun++;
    }

    public void end() {
        track.lastOperationEnd = clock.getAsLong();
        track.hasOperations = true;
        track.latency.record(track.lastOperationEnd - due);
    }

    private void awaitDue(Mutator mutator, long now) {
        for (long left = due - now; left > 0; left = due - clock.getAsLong()) {
            if (left > 2 * SPIN_NANOS) {
                mutator.park();
                LockSupport.parkNanos(Math.min(left - SPIN_NANOS, LONGEST_SLEEP_NANOS));
                mutator.unpark();
            } else {
                mutator.poll();
                Thread.onSpinWait();
            }
        }
    }
}

package io.tricolour.measure.internal;

import io.tricolour.core.BadInputException;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.HeapListener;
import io.tricolour.core.ViolationException;
import io.tricolour.workloads.internal.RunBuilder;
import io.tricolour.workloads.internal.WorkloadRun;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * An untimed run that only tells whether a heap is enough.
 *
 * @param peakBytes the most that was in use after a cycle
 */
record Trial(boolean fits, long peakBytes) {
    /** A run that is cut short at the limit has fitted so far. */
    static Trial of(RunBuilder builder, @Nullable Duration limit) {
        AtomicLong peak = new AtomicLong();
        builder.listener(new HeapListener() {
            @Override
            public void cycle(long startNanos, long endNanos, long usedBytesBefore, long usedBytesAfter) {
                peak.accumulateAndGet(usedBytesAfter, Math::max);
            }
        });
        try (WorkloadRun run = builder.build()) {
            run.cancelAfter(limit);
            ViolationException violation = run.execute().violation();
            if (violation != null) {
                throw violation;
            }
            return new Trial(true, peak.get());
        } catch (HeapExhaustedException full) {
            return new Trial(false, peak.get());
        }
    }

    /** Whether the collector refuses to be laid out in this heap. */
    static boolean isRefused(RunBuilder builder) {
        try {
            var unused = builder.plan();
            return false;
        } catch (BadInputException refused) {
            return true;
        }
    }
}

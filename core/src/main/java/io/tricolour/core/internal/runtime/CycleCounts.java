package io.tricolour.core.internal.runtime;

import io.tricolour.core.CycleKind;
import java.util.concurrent.atomic.AtomicLong;

/** How many of a heap's cycles have begun and ended. Any thread may call. */
class CycleCounts {
    private final AtomicLong started = new AtomicLong();
    private final AtomicLong ended = new AtomicLong();
    private final AtomicLong lesserEnded = new AtomicLong();
    private final AtomicLong fullEnded = new AtomicLong();

    final void countStart() {
        started.incrementAndGet();
    }

    final void countEnd(CycleKind kind) {
        (kind == CycleKind.FULL ? fullEnded : lesserEnded).incrementAndGet();
        ended.incrementAndGet();
    }

    final long startedCount() {
        return started.get();
    }

    final long endedCount() {
        return ended.get();
    }

    final long fullEndedCount() {
        return fullEnded.get();
    }

    final long lesserEndedCount() {
        return lesserEnded.get();
    }

    /** The cycles that have begun, but for those that turned out not to be full. */
    final long mostFullStarted() {
        long lesser = lesserEndedCount();
        return startedCount() - lesser;
    }

    final boolean isInCycle() {
        return startedCount() > endedCount();
    }
}

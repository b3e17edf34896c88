package io.tricolour.core.internal.runtime;

import io.tricolour.core.CycleKind;
import io.tricolour.core.HeapListener;
import io.tricolour.core.spi.Inspector;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/** Times a heap's cycles, and knows whether another is wanted. Any thread may call. */
final class Cycles extends CycleCounts {
    private final Inspector inspector;
    private final HeapListener listener;
    private final AtomicLong wanted = new AtomicLong();
    // Cycles are numbered from 1. A full one is wanted until the last that ended has at least the first number.
    private final AtomicLong fullWantedFrom = new AtomicLong();
    private volatile long lastFull;
    private final AtomicReference<CycleKind> requestedKind = new AtomicReference<>(CycleKind.MINOR);
    private volatile long startNanos;
    private volatile long usedBytesAtStart;
    private volatile long stopNanos;

    Cycles(Inspector inspector, HeapListener listener) {
        this.inspector = inspector;
        this.listener = listener;
    }

    /** Asks for a cycle unless one is in progress or asked for, and says whether this call did. */
    boolean request(CycleKind kind) {
        long done = endedCount();
        long asked = wanted.get();
        if (startedCount() != done) {
            return false;
        }
        if (requestedKind().compareTo(kind) < 0) {
            requestedKind.accumulateAndGet(kind, CycleKind::orGreater);
        }
        return asked <= done && wanted.compareAndSet(asked, done + 1);
    }

    /** Asks for cycles until {@link #hasEndedFullFrom} this number. */
    void requestFullFrom(long number) {
        fullWantedFrom.accumulateAndGet(number, Math::max);
    }

    /** Whether the cycle of this number, or a later one, has ended as a full one. */
    boolean hasEndedFullFrom(long number) {
        // The first is written before the count, which callers go on to read.
        return lastFull >= number && endedCount() >= number;
    }

    /** The least that will do for the next cycle. */
    CycleKind wantedKind() {
        return fullWantedFrom.get() > lastFull ? CycleKind.FULL : requestedKind();
    }

    private CycleKind requestedKind() {
        return Objects.requireNonNull(requestedKind.get());
    }

    boolean isWanted() {
        return Math.max(wanted.get(), startedCount()) > endedCount() || fullWantedFrom.get() > lastFull;
    }

    void started() {
        startNanos = System.nanoTime();
        usedBytesAtStart = usedBytes();
        countStart();
    }

    void ended(CycleKind kind) {
        listener.cycle(kind, startNanos, System.nanoTime(), usedBytesAtStart, usedBytes());
        requestedKind.set(CycleKind.MINOR);
        if (kind == CycleKind.FULL) {
            lastFull = endedCount() + 1;
        }
        countEnd(kind);
    }

    void stopRequested() {
        stopNanos = System.nanoTime();
    }

    void worldStopped() {
        listener.worldStopped(System.nanoTime() - stopNanos);
    }

    long usedBytes() {
        return inspector.usedWords() * Long.BYTES;
    }
}

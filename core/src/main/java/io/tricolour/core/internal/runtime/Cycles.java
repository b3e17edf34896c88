package io.tricolour.core.internal.runtime;

import io.tricolour.core.HeapListener;
import io.tricolour.core.spi.Inspector;
import java.util.concurrent.atomic.AtomicLong;

/** Counts a heap's cycles, and knows whether another is wanted. Any thread may call. */
final class Cycles {
    private final Inspector inspector;
    private final HeapListener listener;
    private final AtomicLong wanted = new AtomicLong();
    private final AtomicLong started = new AtomicLong();
    private final AtomicLong ended = new AtomicLong();
    private volatile long startNanos;
    private volatile long usedBytesAtStart;
    private volatile long stopNanos;

    Cycles(Inspector inspector, HeapListener listener) {
        this.inspector = inspector;
        this.listener = listener;
    }

    /** Asks for a cycle unless one is in progress or asked for, and says whether this call did. */
    boolean request() {
        long done = ended.get();
        long asked = wanted.get();
        return asked <= done && started.get() == done && wanted.compareAndSet(asked, done + 1);
    }

    /** Asks for cycles until this many have ended. */
    void requestUpTo(long count) {
        wanted.accumulateAndGet(count, Math::max);
    }

    boolean isWanted() {
        return Math.max(wanted.get(), started.get()) > ended.get();
    }

    long startedCount() {
        return started.get();
    }

    long endedCount() {
        return ended.get();
    }

    void started() {
        startNanos = System.nanoTime();
        usedBytesAtStart = usedBytes();
        started.incrementAndGet();
    }

    void ended() {
        listener.cycle(startNanos, System.nanoTime(), usedBytesAtStart, usedBytes());
        ended.incrementAndGet();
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

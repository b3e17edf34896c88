package io.tricolour.core.internal.runtime;

import java.util.concurrent.locks.LockSupport;

/** How a driver waits: it spins, then yields, then naps, so that threads may outnumber cores. */
final class Backoff {
    private static final int SPINS = 400;
    private static final int YIELDS = 40;
    private static final long NAP_NANOS = 20_000;

    private Backoff() {}

    /** Waits a little, for the {@code round}th time in a row, and returns the next round. */
    @SuppressWarnings("ThreadPriorityCheck") // Yielding only shortens the wait; nothing depends on it.
    static int idle(int round, ThreadedHeap heap) {
        heap.throwIfFailed();
        if (round < SPINS) {
            Thread.onSpinWait();
        } else if (round < SPINS + YIELDS) {
            Thread.yield();
        } else {
            heap.failIfAbandoned();
            LockSupport.parkNanos(NAP_NANOS);
            return round;
        }
        return round + 1;
    }
}

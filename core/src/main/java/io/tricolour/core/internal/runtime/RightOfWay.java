package io.tricolour.core.internal.runtime;

import java.util.concurrent.locks.LockSupport;

/**
 * Keeps the collector's thread from sitting on a mutator's core. A kernel may wake it there, and then leaves it for a
 * whole time slice: 4 ms in which the mutator is in no pause and yet does not run. So when running mutators have stopped
 * allocating, the thread naps. They get the core back, and it wakes on an idle one if there is any. For that thread alone.
 */
final class RightOfWay {
    private static final long LONGEST_TURN_NANOS = 50_000;
    // A yield would cost a whole time slice each time on a busy host.
    private static final long NAP_NANOS = 20_000;

    private final ThreadedHeap heap;
    private long turnBegan;
    private long allocatedBefore;

    RightOfWay(ThreadedHeap heap) {
        this.heap = heap;
    }

    void beginTurn() {
        allocatedBefore = heap.allocatedObjects();
        turnBegan = System.nanoTime();
    }

    /** Call it between two steps. */
    void giveIfDue() {
        if (System.nanoTime() - turnBegan < LONGEST_TURN_NANOS) {
            return;
        }
        if (heap.allocatedObjects() == allocatedBefore && heap.mutatorsRunWithoutWaiting()) {
            LockSupport.parkNanos(NAP_NANOS);
        }
        beginTurn();
    }
}

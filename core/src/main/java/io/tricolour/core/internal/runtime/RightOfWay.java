package io.tricolour.core.internal.runtime;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps the collector's thread from sitting on a mutator's core. A kernel may wake it there, and then leaves it for a
 * whole time slice: 4 ms in which the mutator is in no pause and yet does not run. So when mutators that could run get
 * no CPU time, the thread naps. They have the core back, and it wakes on an idle one if there is any. For that thread alone.
 */
final class RightOfWay {
    private static final long TURN_NANOS = 30_000;
    // A yield would cost a whole time slice each time on a busy host.
    private static final long NAP_NANOS = 20_000;
    private static final long UNKNOWN = Long.MIN_VALUE;

    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final ThreadedHeap heap;
    private final Seat[] seats;
    private long turnBegan = System.nanoTime();
    private long cpuNanosBefore = UNKNOWN;
    private long allocatedBefore;
    private long stopsAtLastNap;

    RightOfWay(ThreadedHeap heap, Seat[] seats) {
        this.heap = heap;
        this.seats = seats;
    }

    /** Call it after each step that did work. */
    void giveIfDue() {
        if (System.nanoTime() - turnBegan >= TURN_NANOS) {
            endTurnSlowPath();
        }
    }

    /** Not inlined, so that a rare branch here does not make the JIT compile the collector's whole loop again. */
    private void endTurnSlowPath() {
        // Asking for CPU time is a system call, and a mutator that allocates is plainly running.
        long cpuNanos = hasAnyAllocated() ? UNKNOWN : cpuNanosOfRunnable();
        if (cpuNanos != UNKNOWN && cpuNanos == cpuNanosBefore) {
            stopsAtLastNap = heap.awaitedWork.stops();
            LockSupport.parkNanos(NAP_NANOS);
        }
        cpuNanosBefore = cpuNanos;
        turnBegan = System.nanoTime();
    }

    private boolean hasAnyAllocated() {
        long before = allocatedBefore;
        allocatedBefore = heap.allocatedObjects();
        return allocatedBefore != before;
    }

    /** Unknown if none is running, or if one waits for the collector, which then must not nap. */
    private long cpuNanosOfRunnable() {
        // Each stop is worth one nap all the same: it may be over, which a mutator with no core cannot find out.
        boolean mayBeFree = heap.awaitedWork.stops() != stopsAtLastNap;
        long nanos = UNKNOWN;
        for (Seat seat : seats) {
            if (!mayBeFree && seat.host.isWaiting()) {
                return UNKNOWN;
            }
            ThreadMutator mutator = seat.latest();
            if (mutator != null && mutator.isRunning()) {
                nanos = Math.max(0, nanos)
                        + threads.getThreadCpuTime(mutator.owner().getId());
            }
        }
        return nanos;
    }
}

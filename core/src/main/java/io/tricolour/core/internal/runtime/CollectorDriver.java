package io.tricolour.core.internal.runtime;

import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Steps a heap's worker: on a thread of its own if the collector has one, and otherwise on whoever needs a cycle. */
final class CollectorDriver {
    private static final int BUDGET = 4096;

    private final ThreadedHeap heap;
    private final Cycles cycles;
    private final Worker worker;
    private final @Nullable RightOfWay rightOfWay;
    private final @Nullable Thread thread;
    private volatile long finalCpuNanos;

    CollectorDriver(ThreadedHeap heap, Cycles cycles, Worker worker, boolean hasThread) {
        this.heap = heap;
        this.cycles = cycles;
        this.worker = worker;
        this.rightOfWay = hasThread ? heap.newRightOfWay() : null;
        this.thread = hasThread ? new Thread(this::serve, "tricolour-collector") : null;
    }

    void start() {
        if (thread != null) {
            thread.setDaemon(true);
            thread.start();
        }
    }

    void wake() {
        LockSupport.unpark(thread);
    }

    /** Returns once a full cycle that began after this call has ended. */
    void collect() {
        if (thread == null) {
            // The worker's first cycle may be the rest of one that a mutator began.
            boolean inProgress = cycles.startedCount() > cycles.endedCount();
            runCycle();
            if (inProgress) {
                runCycle();
            }
            return;
        }
        long target = cycles.startedCount() + 1;
        cycles.requestUpTo(target);
        wake();
        for (int round = 0; cycles.endedCount() < target; ) {
            round = Backoff.idle(round, heap);
        }
    }

    /** Runs {@code look} between two cycles. No mutator may be running. */
    synchronized <T> T whileIdle(Supplier<T> look) {
        while (cycles.isWanted() && (thread != null || cycles.startedCount() > cycles.endedCount())) {
            runCycle();
        }
        return look.get();
    }

    long cpuNanos() {
        return thread == null
                ? 0
                : Math.max(finalCpuNanos, ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()));
    }

    /** Waits for the thread to end, which it does once the heap has failed or closed. */
    void join() {
        if (thread == null || thread == Thread.currentThread()) {
            return;
        }
        wake();
        try {
            thread.join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void serve() {
        try {
            while (true) {
                heap.throwIfFailed();
                if (!runCycleIfWanted()) {
                    LockSupport.park(this);
                }
            }
        } catch (RuntimeException | Error failure) {
            heap.abort(failure);
        } finally {
            finalCpuNanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        }
    }

    private synchronized boolean runCycleIfWanted() {
        boolean wanted = cycles.isWanted();
        if (wanted) {
            runCycle();
        }
        return wanted;
    }

    private synchronized void runCycle() {
        try {
            int round = 0;
            for (Step step = worker.step(BUDGET); step != Step.CYCLE_DONE; step = worker.step(BUDGET)) {
                heap.throwIfFailed();
                round = step == Step.WAITING ? Backoff.idle(round, heap) : 0;
                if (rightOfWay != null && round == 0) {
                    rightOfWay.giveIfDue();
                }
            }
        } catch (RuntimeException | Error failure) {
            heap.abort(failure);
            throw failure;
        }
    }
}

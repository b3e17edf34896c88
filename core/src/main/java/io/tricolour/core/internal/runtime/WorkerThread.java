package io.tricolour.core.internal.runtime;

import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A worker's thread. It serves until the heap has failed or closed, and parks whenever it has found nothing to do. */
final class WorkerThread {
    private final ThreadedHeap heap;
    private final BooleanSupplier work;
    private final Thread thread;
    private volatile long finalCpuNanos;

    /** {@code work} says whether there was any. */
    WorkerThread(ThreadedHeap heap, String name, BooleanSupplier work) {
        this.heap = heap;
        this.work = work;
        this.thread = new Thread(this::serve, "tricolour-" + name);
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    void wake() {
        LockSupport.unpark(thread);
    }

    long cpuNanos() {
        long running = ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId());
        return Math.max(running, finalCpuNanos);
    }

    void join() {
        if (thread == Thread.currentThread()) {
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
                // A wait inside the work may have used up the unpark that told of a failure.
                if (!work.getAsBoolean() && !heap.hasFailed()) {
                    LockSupport.park(this);
                }
            }
        } catch (RuntimeException | Error failure) {
            heap.abort(failure);
        } finally {
            finalCpuNanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        }
    }
}

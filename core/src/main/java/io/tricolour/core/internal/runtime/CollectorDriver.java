package io.tricolour.core.internal.runtime;

import io.tricolour.core.CycleKind;
import io.tricolour.core.internal.machine.AddedWorker;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Steps a heap's worker: on a thread of its own if the collector has one, and otherwise on whoever needs a cycle. */
final class CollectorDriver {
    static final int BUDGET = 4096;

    private final ThreadedHeap heap;
    private final Cycles cycles;
    private final Worker worker;
    private final @Nullable RightOfWay rightOfWay;
    private final @Nullable WorkerThread thread;
    private final List<WorkerThread> threads = new ArrayList<>();
    private final List<Lock> stepsOfExtraWorkers = new ArrayList<>();

    CollectorDriver(ThreadedHeap heap, Cycles cycles, Worker worker, boolean hasThread) {
        this.heap = heap;
        this.cycles = cycles;
        this.worker = worker;
        this.rightOfWay = hasThread ? heap.newRightOfWay() : null;
        this.thread = hasThread ? new WorkerThread(heap, "collector", this::runCycleIfWanted) : null;
        if (thread != null) {
            threads.add(thread);
        }
    }

    /** Call it before {@link #start}. */
    void add(AddedWorker extra, Host host, UnaryOperator<Worker> guard) {
        // Fair, or a busy worker would take it straight back from a census.
        Lock stepping = new ReentrantLock(true);
        stepsOfExtraWorkers.add(stepping);
        threads.add(new ExtraDriver(heap, extra, host, guard, stepping).thread());
    }

    void start() {
        threads.forEach(WorkerThread::start);
    }

    void wake() {
        if (thread != null) {
            thread.wake();
        }
    }

    void wakeAll() {
        threads.forEach(WorkerThread::wake);
    }

    /** Returns once a full cycle that began after this call has ended. */
    void collect() {
        if (thread == null) {
            // The worker's first cycle may be the rest of one that a mutator began.
            boolean inProgress = cycles.isInCycle();
            runCycle();
            if (inProgress) {
                runCycle();
            }
            return;
        }
        long target = cycles.startedCount() + 1;
        cycles.requestFullFrom(target);
        wake();
        for (int round = 0; !cycles.hasEndedFullFrom(target); ) {
            round = Backoff.idle(round, heap);
        }
    }

    /** Runs {@code look} between two cycles, with every extra worker between steps. No mutator may be running. */
    synchronized <T> T whileIdle(Supplier<T> look) {
        while (cycles.isWanted() && (thread != null || cycles.isInCycle())) {
            runCycle();
        }
        stepsOfExtraWorkers.forEach(Lock::lock);
        try {
            return look.get();
        } finally {
            stepsOfExtraWorkers.forEach(Lock::unlock);
        }
    }

    /** Of all workers. */
    long cpuNanos() {
        return threads.stream().mapToLong(WorkerThread::cpuNanos).sum();
    }

    /** Waits for the threads to end, which they do once the heap has failed or closed. */
    void join() {
        threads.forEach(WorkerThread::join);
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
            CycleKind kind = thread == null ? CycleKind.FULL : cycles.wantedKind();
            for (Step step = worker.step(BUDGET, kind); step != Step.CYCLE_DONE; step = worker.step(BUDGET, kind)) {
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

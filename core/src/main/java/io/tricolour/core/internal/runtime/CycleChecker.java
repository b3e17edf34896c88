package io.tricolour.core.internal.runtime;

import io.tricolour.core.Census;
import io.tricolour.core.CycleKind;
import io.tricolour.core.HeapListener;
import io.tricolour.core.ViolationException;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Verifies a running heap, at each change of phase and each time the cycle's work has quadrupled. Every actor takes its
 * steps under a lock of its own, so steps still overlap; the verifier takes all the locks, and sees all between steps.
 */
final class CycleChecker {
    private static final long FIRST_WORK_BETWEEN_CHECKS = 1024;

    private final ThreadedHeap heap;
    private final Machine observed;
    private final Inspector inspector;
    private final Cycles cycles;
    private final HeapListener listener;
    private final Verifier verifier;
    private final List<ReentrantLock> stepLocks = new ArrayList<>();
    private final ReentrantLock checking = new ReentrantLock();
    private volatile String checkedPhase = "idle";
    private volatile long checkedCycles;
    private volatile long nextCheckAtWork = FIRST_WORK_BETWEEN_CHECKS;
    private long workBeforeCycle;
    private long countedCycles;

    CycleChecker(ThreadedHeap heap, Machine observed, Cycles cycles, HeapListener listener) {
        this.heap = heap;
        this.observed = observed;
        this.inspector = observed.collector().inspector();
        this.cycles = cycles;
        this.listener = listener;
        this.verifier = new Verifier(observed);
    }

    MutatorContext guard(MutatorContext context) {
        return new GuardedContext(observed, context, this, newStepLock());
    }

    Worker guard(Worker worker) {
        ReentrantLock lock = newStepLock();
        return new Worker() {
            @Override
            public Step step(int budget) {
                return step(budget, CycleKind.FULL);
            }

            @Override
            public Step step(int budget, CycleKind kind) {
                Step step;
                beginStep(lock);
                try {
                    step = worker.step(budget, kind);
                } finally {
                    lock.unlock();
                }
                checkIfDue();
                return step;
            }

            @Override
            public void keepState(SavedState state) {
                worker.keepState(state);
            }
        };
    }

    /** Takes the actor's lock, after any check that is waiting: an actor that took it straight back would starve that. */
    @SuppressWarnings("LockNotBeforeTry") // The first lock is only passed through.
    void beginStep(ReentrantLock lock) {
        if (checking.isLocked()) {
            checking.lock();
            checking.unlock();
        }
        lock.lock();
    }

    /** Called between steps by actors that may have moved the cycle on. */
    void checkIfDue() {
        if (!isDue()) {
            return;
        }
        checking.lock();
        stepLocks.forEach(ReentrantLock::lock);
        try {
            if (isDue() && !heap.hasFailed()) {
                check();
            }
        } catch (ViolationException violation) {
            throw fail(violation);
        } finally {
            stepLocks.forEach(ReentrantLock::unlock);
            checking.unlock();
        }
    }

    /** Ends the heap. An actor that has only met a symptom gets the path from a root, where one still leads there. */
    ViolationException explain(ViolationException symptom) {
        checking.lock();
        stepLocks.forEach(ReentrantLock::lock);
        try {
            verifier.requireSound();
            return fail(symptom);
        } catch (ViolationException withPath) {
            return fail(withPath);
        } finally {
            stepLocks.forEach(ReentrantLock::unlock);
            checking.unlock();
        }
    }

    ViolationException fail(ViolationException violation) {
        heap.abort(violation);
        return violation;
    }

    private boolean isDue() {
        return cycles.endedCount() != checkedCycles
                || heap.work() >= nextCheckAtWork
                || !inspector.phase().equals(checkedPhase);
    }

    private void check() {
        checkedPhase = inspector.phase();
        if (checkedCycles != cycles.endedCount()) {
            checkedCycles = cycles.endedCount();
            workBeforeCycle = heap.work();
        }
        nextCheckAtWork = heap.work() + Math.max(FIRST_WORK_BETWEEN_CHECKS, 3 * (heap.work() - workBeforeCycle));
        verifier.requireSound();
        if (countedCycles != checkedCycles && checkedPhase.equals("idle") && inspector.isConsistent()) {
            countedCycles = checkedCycles;
            Census census = verifier.census();
            listener.floatingGarbage(census.heldBytes() - census.reachableBytes());
        }
    }

    private ReentrantLock newStepLock() {
        ReentrantLock lock = new ReentrantLock();
        stepLocks.add(lock);
        return lock;
    }
}

package io.tricolour.core.internal.runtime;

import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.Mutator;
import io.tricolour.core.ViolationException;
import io.tricolour.core.internal.driver.Lifecycle;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.parts.WeakList;
import java.util.Optional;
import java.util.function.Supplier;

/** A mutator of a {@link ThreadlessHeap}, for any thread. Where it would wait, it lets go of its lock and helps. */
final class SharedMutator implements Mutator {
    private final ThreadlessHeap heap;
    private final StepGuard guard;
    private final int id;
    private final Operations operations;
    private final Lifecycle life;
    // Volatile, so that nobody waits for the lock of a mutator that has nothing to answer.
    private volatile boolean running;
    private boolean closed;

    SharedMutator(ThreadlessHeap heap, StepGuard guard, int id, Operations operations) {
        this.heap = heap;
        this.guard = guard;
        this.id = id;
        this.operations = operations;
        this.life = new Lifecycle(operations);
        life.start();
    }

    void pollOnItsBehalf() {
        if (running) {
            guard.take(operations, StepKind.POLL, () -> running && getsReady());
        }
    }

    /** Takes a step towards the next operation, and says whether that may now begin. */
    private boolean getsReady() {
        heap.endingHeapOnFailure(life.isReady() ? life::poll : life::resume);
        return life.isReady();
    }

    private <T> T get(StepKind kind, Supplier<T> operation) {
        while (true) {
            heap.throwIfFailed();
            Optional<T> result = guard.take(operations, kind, () -> {
                if (!running) {
                    throw new IllegalStateException(
                            closed ? "the mutator is closed" : "the mutator is parked; unpark it first");
                }
                return getsReady() ? Optional.of(perform(operation)) : Optional.empty();
            });
            if (result.isPresent()) {
                return result.get();
            }
            heap.help();
        }
    }

    private <T> T get(Supplier<T> operation) {
        return get(StepKind.STATEMENT, operation);
    }

    /** Other exceptions are the program's misuse, and leave the heap intact. */
    private <T> T perform(Supplier<T> operation) {
        try {
            return operation.get();
        } catch (ViolationException violation) {
            heap.abort(violation);
            throw violation;
        }
    }

    private void run(Runnable operation) {
        get(() -> {
            operation.run();
            return this;
        });
    }

    @Override
    public void allocate(int into, int fields, int dataWords) {
        allocate(1 + fields + dataWords, () -> operations.tryAllocate(into, fields, dataWords));
    }

    @Override
    public void allocateWeak(int into, int target) {
        allocate(WeakList.WORDS, () -> operations.tryAllocateWeak(into, target));
    }

    @Override
    public void loadWeak(int into, int weak) {
        run(() -> operations.loadWeak(into, weak));
    }

    @Override
    public boolean isWeak(int slot) {
        return get(() -> operations.isWeak(slot));
    }

    private void allocate(int words, Supplier<Boolean> attempt) {
        if (!get(attempt)) {
            Stall stall = new Stall(words);
            ThreadlessHeap.repeatUntil(
                    () -> {
                        stall.reclaim();
                        return get(attempt);
                    },
                    stall::giveUpIfDue);
        }
        heap.tally().allocated(words);
    }

    @Override
    public void move(int into, int value) {
        run(() -> operations.move(into, value));
    }

    @Override
    public void load(int into, int base, int field) {
        run(() -> operations.load(into, base, field));
    }

    @Override
    public void store(int base, int field, int value) {
        run(() -> operations.store(base, field, value));
    }

    @Override
    public boolean compareAndSet(int base, int field, int expected, int value) {
        return get(() -> operations.compareAndSet(base, field, expected, value));
    }

    @Override
    public void swap(int into, int base, int field, int value) {
        run(() -> operations.swap(into, base, field, value));
    }

    @Override
    public void copy(int to, int toField, int from, int fromField, int count) {
        run(() -> operations.copy(to, toField, from, fromField, count));
    }

    @Override
    public void loadGlobal(int into, int global) {
        run(() -> operations.loadGlobal(into, global));
    }

    @Override
    public void storeGlobal(int global, int value) {
        run(() -> operations.storeGlobal(global, value));
    }

    @Override
    public boolean compareAndSetGlobal(int global, int expected, int value) {
        return get(() -> operations.compareAndSetGlobal(global, expected, value));
    }

    @Override
    public void swapGlobal(int into, int global, int value) {
        run(() -> operations.swapGlobal(into, global, value));
    }

    @Override
    public long readData(int base, int index) {
        return get(() -> operations.readData(base, index));
    }

    @Override
    public void writeData(int base, int index, long value) {
        run(() -> operations.writeData(base, index, value));
    }

    @Override
    public void readData(int base, int index, long[] into, int offset, int count) {
        run(() -> operations.readData(base, index, into, offset, count));
    }

    @Override
    public void writeData(int base, int index, long[] from, int offset, int count) {
        run(() -> operations.writeData(base, index, from, offset, count));
    }

    @Override
    public boolean same(int first, int second) {
        return get(() -> operations.same(first, second));
    }

    @Override
    public boolean isNull(int slot) {
        return get(() -> operations.isNull(slot));
    }

    @Override
    public int fields(int base) {
        return get(() -> operations.fields(base));
    }

    @Override
    public int dataWords(int base) {
        return get(() -> operations.dataWords(base));
    }

    @Override
    public void poll() {
        get(StepKind.POLL, () -> this);
    }

    @Override
    public void park() {
        run(() -> {
            life.park();
            running = false;
        });
    }

    @Override
    public void unpark() {
        guard.take(operations, StepKind.ENTER, () -> {
            if (closed || running) {
                throw new IllegalStateException("the mutator is " + (closed ? "closed" : "not parked"));
            }
            running = true;
            return this;
        });
        poll();
    }

    @Override
    public int id() {
        return id;
    }

    @Override
    public void close() {
        boolean open = guard.take(operations, StepKind.DETACH, () -> {
            closed |= heap.hasFailed();
            running = !closed;
            return running;
        });
        if (open) {
            run(() -> {
                life.detach();
                closed = true;
                running = false;
                heap.detached(id);
            });
        }
    }

    /** An allocation's wait for room. It ends after as many full cycles as the collector asks for, if nobody allocated. */
    private final class Stall {
        private final Tally tally = heap.tally();
        private final int patience = heap.cyclesBeforeExhaustion();
        private final int words;
        private long allocatedByAll = tally.allocatedObjects();
        private long giveUpAt = tally.mostFullStarted() + patience;
        private final long startedBefore = tally.startedCount();
        private final long lesserBefore = tally.lesserEndedCount();
        private long endedBeforeAttempt;

        Stall(int words) {
            this.words = words;
        }

        void reclaim() {
            get(StepKind.RECLAIM, () -> {
                life.stall(words, false);
                return heap.endingHeapOnFailure(life::resume);
            });
            if (tally.endedCount() > startedBefore && tally.lesserEndedCount() > lesserBefore) {
                tally.requestCycle();
            }
            heap.help();
            poll();
            endedBeforeAttempt = tally.fullEndedCount();
        }

        void giveUpIfDue() {
            if (allocatedByAll != tally.allocatedObjects()) {
                allocatedByAll = tally.allocatedObjects();
                giveUpAt = tally.mostFullStarted() + patience;
            }
            if (patience == 0 || (endedBeforeAttempt >= giveUpAt && get(operations.context()::isOutOfRoom))) {
                throw new HeapExhaustedException((long) words * Long.BYTES, heap.usedBytes(), heap.heapBytes());
            }
        }
    }
}

package io.tricolour.core.internal.runtime;

import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.Mutator;
import io.tricolour.core.PauseKind;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Step;
import java.lang.invoke.VarHandle;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A mutator on a real thread: it polls before each operation, and does all the waiting that steps leave to a driver. */
final class ThreadMutator extends Operations implements Mutator {
    // Others may use up what each cycle frees. After this many the allocation is given up all the same.
    private static final int MOST_CYCLES_IN_A_STALL = 200;

    private final ThreadedHeap heap;
    private final int id;
    private final ActorHost host;
    private final Thread owner = Thread.currentThread();
    // The owner while it may operate, so that one comparison covers wrong thread, parked, closed and heap failed.
    private @Nullable Thread permitted;
    private volatile boolean running;
    private volatile boolean closed;
    private long allocatedObjects;
    private long allocatedWords;

    ThreadMutator(ThreadedHeap heap, Seat seat, @Nullable ThreadMutator predecessor) {
        super(heap.machine(), seat.id(), seat.context());
        this.heap = heap;
        this.id = seat.id();
        this.host = seat.host();
        if (predecessor != null) {
            allocatedObjects = predecessor.allocatedObjects;
            allocatedWords = predecessor.allocatedWords;
        }
    }

    @Override
    protected void betweenOperations() {
        // The fence makes the JIT read both words afresh. Here, and not on the loads, it lets the poll and the
        // operation share their loads of the memory and its bounds.
        VarHandle.acquireFence();
        if (permitted != Thread.currentThread()) {
            throw refusal();
        }
        if (context.isRequested()) {
            answerSlowPath();
        }
    }

    @Override
    public void allocate(int into, int fields, int dataWords) {
        if (!tryAllocate(into, fields, dataWords)) {
            stallSlowPath(into, fields, dataWords);
        }
        allocatedObjects++;
        allocatedWords += 1 + fields + dataWords;
    }

    @Override
    public void allocateWeak(int into, int target) {
        if (!tryAllocateWeak(into, target)) {
            stall(WeakList.WORDS, () -> tryAllocateWeak(into, target));
        }
        allocatedObjects++;
        allocatedWords += WeakList.WORDS;
    }

    @Override
    public void poll() {
        betweenOperations();
    }

    @Override
    public void park() {
        if (permitted != Thread.currentThread()) {
            throw refusal();
        }
        permitted = null;
        leave(false);
    }

    @Override
    public void unpark() {
        requireOwner();
        heap.throwIfFailed();
        if (closed || running) {
            throw new IllegalStateException("the mutator is " + (closed ? "closed" : "not parked"));
        }
        if (heap.runningMutatorOfThisThread() != null) {
            throw new IllegalStateException("this thread already has a running mutator; park or close that one first");
        }
        running = true;
        host.beginPause(PauseKind.HANDSHAKE);
        try {
            for (int round = 0; !context.enter(); round = Backoff.idle(round, heap)) {
                host.waits();
            }
        } catch (RuntimeException | Error failure) {
            heap.abort(failure);
            throw failure;
        } finally {
            host.endPauseIfAny();
        }
        permitted = owner;
        if (heap.hasFailed()) {
            forbid();
        }
    }

    @Override
    public int id() {
        return id;
    }

    @Override
    public void close() {
        requireOwner();
        if (closed) {
            return;
        }
        if (!running && !heap.hasFailed()) {
            // Only a running thread may write its slots, and a thread has one running mutator at a time.
            heap.withOwnMutatorParked(() -> {
                unpark();
                close();
                return this;
            });
            return;
        }
        permitted = null;
        if (!heap.hasFailed()) {
            leave(true);
        }
        running = false;
        closed = true;
    }

    /** Makes the next operation throw. Each one begins with a fence, so it reads the field afresh. */
    void forbid() {
        permitted = null;
    }

    boolean isRunning() {
        return running;
    }

    boolean isClosed() {
        return closed;
    }

    Thread owner() {
        return owner;
    }

    long allocatedObjects() {
        return allocatedObjects;
    }

    long allocatedWords() {
        return allocatedWords;
    }

    private void leave(boolean detach) {
        try {
            if (detach) {
                detach();
            } else {
                context.leave(false);
            }
            running = false;
        } catch (RuntimeException | Error failure) {
            heap.abort(failure);
            throw failure;
        }
    }

    private void answerSlowPath() {
        host.beginPause(PauseKind.HANDSHAKE);
        try {
            for (int round = 0; !context.answer(); round = Backoff.idle(round, heap)) {
                host.waits();
            }
        } catch (RuntimeException | Error failure) {
            heap.abort(failure);
            throw failure;
        } finally {
            host.endPause();
        }
    }

    private void stallSlowPath(int into, int fields, int dataWords) {
        stall(1 + fields + dataWords, () -> tryAllocate(into, fields, dataWords));
    }

    private void stall(int words, BooleanSupplier retry) {
        host.beginPause(PauseKind.STALL);
        try {
            int patience = heap.machine().collector().cyclesBeforeExhaustion();
            if (patience == 0 || !collectAndRetry(words, retry, patience)) {
                long bytes = (long) words * Long.BYTES;
                throw new HeapExhaustedException(bytes, heap.cycles().usedBytes(), heap.heapBytes());
            }
        } finally {
            host.endPause();
        }
    }

    /** Gives up after {@code patience} whole cycles in which no thread could allocate. */
    private boolean collectAndRetry(int words, BooleanSupplier retry, int patience) {
        Cycles cycles = heap.cycles();
        long lastChance = cycles.startedCount() + Math.max(patience, MOST_CYCLES_IN_A_STALL);
        long giveUpAt = cycles.startedCount() + patience;
        long allocatedByAll = heap.allocatedObjects();
        int round = 0;
        while (true) {
            round = reclaim(words, round);
            long ended = cycles.endedCount();
            if (retry.getAsBoolean()) {
                return true;
            }
            if (ended >= giveUpAt && context.isOutOfRoom()) {
                long allocatedNow = heap.allocatedObjects();
                if (allocatedNow == allocatedByAll || ended >= lastChance) {
                    return false;
                }
                allocatedByAll = allocatedNow;
                giveUpAt = cycles.startedCount() + patience;
            }
        }
    }

    private int reclaim(int words, int round) {
        int nextRound = 0;
        try {
            if (context.reclaim(words) == Step.WAITING) {
                host.waits();
                nextRound = Backoff.idle(round, heap);
            }
        } catch (RuntimeException | Error failure) {
            heap.abort(failure);
            throw failure;
        }
        answerSlowPath();
        return nextRound;
    }

    private void requireOwner() {
        if (owner != Thread.currentThread()) {
            throw new IllegalStateException("the mutator belongs to thread '" + owner.getName() + "', not to '"
                    + Thread.currentThread().getName() + "'; attach one for each thread");
        }
    }

    private IllegalStateException refusal() {
        requireOwner();
        heap.throwIfFailed();
        return new IllegalStateException(closed ? "the mutator is closed" : "the mutator is parked; unpark it first");
    }
}

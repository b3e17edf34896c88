package io.tricolour.core.internal.runtime;

import io.tricolour.core.Mutator;
import io.tricolour.core.PauseKind;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.parts.WeakList;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A mutator on a real thread: it polls before each operation, and does all the waiting that steps leave to a driver. */
final class ThreadMutator extends Operations implements Mutator {
    // So many words take about 10 µs to zero.
    private static final int CLEARED_BETWEEN_POLLS = 1 << 15;

    private final ThreadedHeap heap;
    private final int id;
    private final ActorHost host;
    private final Stall stall;
    private final @Nullable ArrayMemory bareData;
    private final Thread owner = Thread.currentThread();
    // The owner while it may operate, so that one comparison covers wrong thread, parked, closed and heap failed.
    private @Nullable Thread permitted;
    // Set by whoever stakes a claim, so that an allocation reads nothing shared.
    private boolean mustAskQueue;
    private volatile boolean running;
    private volatile boolean closed;
    private long allocatedObjects;
    private long allocatedWords;

    ThreadMutator(ThreadedHeap heap, Seat seat, @Nullable ThreadMutator predecessor) {
        super(heap.machine, seat.id, seat.context);
        this.heap = heap;
        this.id = seat.id;
        this.host = seat.host;
        this.bareData = seat.bareData;
        this.stall = new Stall(heap, this, seat);
        if (predecessor != null) {
            allocatedObjects = predecessor.allocatedObjects;
            allocatedWords = predecessor.allocatedWords;
        }
    }

    @Override
    protected void betweenOperations() {
        // Looking again after an answer lets the poll and the operation share their loads of the memory and its bounds.
        for (boolean answered = false; ; answered = true) {
            // The fence makes the JIT read both words afresh.
            VarHandle.acquireFence();
            if (permitted != Thread.currentThread()) {
                throw refusal();
            }
            if (!context.isRequested() || answered) {
                return;
            }
            answerSlowPath();
        }
    }

    @Override
    protected boolean mayAllocate(int words) {
        return !mustAskQueue || askQueueSlowPath(words);
    }

    @Override
    public void allocate(int into, int fields, int dataWords) {
        if (fields + dataWords > CLEARED_BETWEEN_POLLS) {
            allocateInSlicesSlowPath(into, fields, dataWords);
        } else if (!tryAllocate(into, fields, dataWords)) {
            stallSlowPath(into, fields, dataWords);
        }
        allocatedObjects++;
        allocatedWords += 1 + fields + dataWords;
    }

    @Override
    public void allocateWeak(int into, int target) {
        if (!tryAllocateWeak(into, target)) {
            stall.await(WeakList.WORDS, () -> tryAllocateWeak(into, target));
        }
        allocatedObjects++;
        allocatedWords += WeakList.WORDS;
    }

    @Override
    protected void transferPiece(boolean writes, int holder, int address, long[] array, int offset, int count) {
        if (bareData == null) {
            super.transferPiece(writes, holder, address, array, offset, count);
        } else if (writes) {
            bareData.write(address, array, offset, count);
        } else {
            bareData.read(address, array, offset, count);
        }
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
        heap.requireNoRunningMutator();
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
        // A newcomer has had no notice of the claims so far.
        askQueueSlowPath(0);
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

    /** Makes the next allocation look at the queue. Like {@link #forbid}, it rests on the fence in each operation. */
    void noticeClaim() {
        mustAskQueue = true;
    }

    Stall stall() {
        return stall;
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

    void answerSlowPath() {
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
        stall.await(1 + fields + dataWords, () -> tryAllocate(into, fields, dataWords));
    }

    private void allocateInSlicesSlowPath(int into, int fields, int dataWords) {
        int words = fields + dataWords;
        if (!tryAllocateUncleared(into, fields, dataWords)) {
            stall.await(1 + words, () -> tryAllocateUncleared(into, fields, dataWords));
        }
        for (int done = 0; done < words; done += CLEARED_BETWEEN_POLLS) {
            clear(into, fields, done, Math.min(CLEARED_BETWEEN_POLLS, words - done));
        }
    }

    private boolean askQueueSlowPath(int words) {
        // Before looking, or the notice of a claim that is staked meanwhile would be wiped.
        mustAskQueue = false;
        VarHandle.fullFence();
        boolean admitted = stall.admits(words);
        if (!stall.isClear()) {
            mustAskQueue = true;
        }
        return admitted;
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

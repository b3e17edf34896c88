package io.tricolour.workloads.internal;

import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadThread;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLongArray;

/** One thread of a run. It ends with its mutator parked, so that its slots are still roots in the final census. */
final class MutatorThread {
    // The count sits in the middle of an array, to share its cache line with no other thread's.
    private static final int PADDING = 16;

    private final int index;
    private final Workload workload;
    private final Heap heap;
    private final RunObserver observer;
    private final Phaser meeting;
    private final Rates rates;
    private final AtomicLongArray operationsDone = new AtomicLongArray(2 * PADDING);
    private final Semaphore attached = new Semaphore(0);
    private long checksum;
    private long endNanos = Long.MIN_VALUE;

    MutatorThread(int index, Workload workload, Heap heap, RunObserver observer, Phaser meeting, Rates rates) {
        this.index = index;
        this.workload = workload;
        this.heap = heap;
        this.observer = observer;
        this.meeting = meeting;
        this.rates = rates;
    }

    /** Returns once the thread has attached, so that threads and mutators are numbered alike. */
    void start() {
        meeting.register();
        Thread thread = new Thread(this::run, "mutator-" + index);
        thread.setDaemon(true);
        thread.start();
        attached.acquireUninterruptibly();
    }

    long operationsDone() {
        return operationsDone.getOpaque(PADDING);
    }

    long checksum() {
        return checksum;
    }

    long endNanos() {
        return endNanos;
    }

    private void run() {
        try {
            Context context = new Context(observer.operations(index), heap.attach());
            context.mutator.park();
            attached.release();
            meeting.arriveAndAwaitAdvance();
            context.mutator.unpark();
            checksum = workload.run(context);
            context.mutator.park();
        } catch (Throwable failure) {
            heap.abort(failure);
        } finally {
            endNanos = System.nanoTime();
            meeting.arriveAndDeregister();
            attached.release();
        }
    }

    private final class Context implements WorkloadThread {
        private final OperationListener listener;
        private Mutator mutator;

        Context(OperationListener listener, Mutator mutator) {
            this.listener = listener;
            this.mutator = mutator;
        }

        @Override
        public int index() {
            return index;
        }

        @Override
        public Mutator mutator() {
            return mutator;
        }

        @Override
        public Mutator reattach() {
            mutator.close();
            mutator = heap.attach();
            return mutator;
        }

        @Override
        public void reportRate(String name, long successes, long tries) {
            rates.add(name, successes, tries);
        }

        @Override
        public void beginOperation() {
            listener.begin(mutator);
        }

        @Override
        public void endOperation() {
            listener.end();
            operationsDone.setOpaque(PADDING, operationsDone.getPlain(PADDING) + 1);
        }
    }
}

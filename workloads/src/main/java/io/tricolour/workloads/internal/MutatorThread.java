package io.tricolour.workloads.internal;

import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadThread;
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
    private final Rates rates;
    private final AtomicLongArray operationsDone = new AtomicLongArray(2 * PADDING);
    // A barrier would spin, on a core that a mutator needs, and set the JIT to work just as the timed part begins.
    private final Semaphore attached = new Semaphore(0);
    private final Semaphore released = new Semaphore(0);
    private final Semaphore ended = new Semaphore(0);
    private volatile boolean holdsCore;
    long checksum;
    long endNanos = Long.MIN_VALUE;

    MutatorThread(int index, Workload workload, Heap heap, RunObserver observer, Rates rates) {
        this.index = index;
        this.workload = workload;
        this.heap = heap;
        this.observer = observer;
        this.rates = rates;
    }

    /** Returns once the thread has attached, so that threads and mutators are numbered alike. */
    void start() {
        Thread thread = new Thread(this::run, "mutator-" + index);
        thread.setDaemon(true);
        thread.start();
        attached.acquireUninterruptibly();
    }

    /** Makes the thread spin until it is released. */
    void holdCore() {
        holdsCore = true;
        released.release();
    }

    void release() {
        holdsCore = false;
        released.release();
    }

    void awaitEnd() {
        ended.acquireUninterruptibly();
    }

    long operationsDone() {
        return operationsDone.getOpaque(PADDING);
    }

    private void run() {
        try {
            Context context = new Context(observer.operations(index), heap.attach());
            if (index == 0 && workload instanceof Shaped shaped) {
                shaped.build(heap, context.mutator);
            }
            context.mutator.park();
            attached.release();
            awaitRelease();
            context.mutator.unpark();
            checksum = workload.run(context);
            context.mutator.park();
        } catch (Throwable failure) {
            heap.abort(failure);
        } finally {
            endNanos = System.nanoTime();
            observer.threadEnded(index);
            ended.release();
            attached.release();
        }
    }

    private void awaitRelease() {
        released.acquireUninterruptibly();
        while (holdsCore) {
            Thread.onSpinWait();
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

package io.tricolour.workloads.internal;

import io.tricolour.core.Census;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.stress.workload.Workload;
import io.tricolour.support.internal.watch.Watchdog;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One run of a workload, on real threads and a heap of its own. Any thread may watch or cancel it. */
public final class WorkloadRun implements AutoCloseable {
    private static final int FINAL_COLLECTIONS = 2;
    // One step may collect a whole heap, at worst with a cache miss for each word.
    private static final long SLOWEST_BYTES_A_SECOND = 32 << 20;

    private final Workload workload;
    private final Heap heap;
    private final RunObserver observer;
    private final boolean promisesNoLeak;
    private final List<MutatorThread> mutators = new ArrayList<>();
    private final Rates rates = new Rates();
    private final CountDownLatch cancelling = new CountDownLatch(1);
    private final CancellationException cancellation = new CancellationException("the run was cancelled");
    private final CompletableFuture<Boolean> alarm = new CompletableFuture<>();
    private volatile boolean stuck;

    WorkloadRun(Workload workload, Heap heap, RunObserver observer, boolean promisesNoLeak) {
        this.workload = workload;
        this.heap = heap;
        this.observer = observer;
        this.promisesNoLeak = promisesNoLeak;
        for (int index = 0; index < workload.demand().mutators(); index++) {
            mutators.add(new MutatorThread(index, workload, heap, observer, rates));
        }
    }

    public static RunBuilder of(Workload workload, CollectorType collector) {
        return new RunBuilder(workload, collector);
    }

    public Heap heap() {
        return heap;
    }

    /** The workload's own operations that have ended, over all threads. */
    public long operationsDone() {
        long done = 0;
        for (MutatorThread mutator : mutators) {
            done += mutator.operationsDone();
        }
        return done;
    }

    /** What the workload has reported, each from 0 to 1. */
    public Map<String, Double> rates() {
        return rates.shares();
    }

    /** From 0 to 1; always 0 if the workload does not say how long it is. */
    public double progress() {
        long total = workload.operations();
        return total <= 0 ? 0 : Math.min(1, (double) operationsDone() / total);
    }

    /** Makes {@link #execute} return soon, with the figures so far. */
    public void cancel() {
        heap.abort(cancellation);
        cancelling.countDown();
    }

    /** The same once so long has passed, unless it is closed by then. A null limit never passes. */
    public void cancelAfter(@Nullable Duration limit) {
        if (limit != null) {
            var unused = alarm.completeOnTimeout(true, limit.toNanos(), TimeUnit.NANOSECONDS)
                    .thenRun(this::cancel);
        }
    }

    /**
     * Has each mutator spin on its core for so long, and then until the timed part begins; for {@link RunObserver#ready}.
     * A new thread may begin on the core where a periodic one wakes, and the kernel parts them only once they have met.
     */
    public void leadIn(Duration length) {
        mutators.forEach(MutatorThread::holdCore);
        try {
            boolean unused = cancelling.await(length.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Runs the workload, collects twice and takes a census. Call it once. Violations and cancellation are in the
     * result; any other exception, from whichever thread, ends all of them and is thrown here.
     *
     * @throws io.tricolour.core.HeapExhaustedException if the heap is too small
     * @throws Watchdog.Stuck if a step spins or blocks, or the collector gets no further
     */
    public RunResult execute() {
        Watchdog watchdog = new Watchdog(
                () -> operationsDone() + heap.statistics().allocatedBytes(),
                Duration.ofSeconds(heap.statistics().heapBytes() / SLOWEST_BYTES_A_SECOND));
        try {
            return watchdog.run(this::runToTheEnd);
        } catch (Watchdog.Stuck hung) {
            stuck = true;
            heap.abort(hung);
            throw hung;
        }
    }

    private RunResult runToTheEnd() {
        long startNanos = startMutators();
        mutators.forEach(MutatorThread::awaitEnd);
        long endNanos = startNanos;
        long checksum = 0;
        for (MutatorThread mutator : mutators) {
            endNanos = Math.max(endNanos, mutator.endNanos);
            checksum = 31 * checksum + mutator.checksum;
        }
        HeapStatistics statistics = heap.statistics();
        observer.finished(endNanos);

        Survivors survivors = null;
        ViolationException violation = null;
        boolean cancelled = false;
        try {
            survivors = collectAndCount();
            requireNoLeak(survivors);
        } catch (ViolationException found) {
            violation = found;
        } catch (CancellationException stopped) {
            if (!stopped.equals(cancellation)) {
                throw stopped;
            }
            cancelled = true;
        }
        return new RunResult(
                startNanos, endNanos, checksum, operationsDone(), statistics, survivors, violation, cancelled);
    }

    @Override
    public void close() {
        alarm.cancel(false);
        // Closing waits for the collector's thread.
        if (!stuck) {
            heap.close();
        }
    }

    private long startMutators() {
        try {
            mutators.forEach(MutatorThread::start);
            observer.ready();
            long startNanos = System.nanoTime();
            observer.started(startNanos);
            return startNanos;
        } catch (RuntimeException | Error failure) {
            heap.abort(failure);
            throw failure;
        } finally {
            mutators.forEach(MutatorThread::release);
        }
    }

    private Survivors collectAndCount() {
        heap.throwIfFailed();
        for (int i = 0; i < FINAL_COLLECTIONS; i++) {
            heap.collect();
        }
        LongSummaryStatistics sizes = new LongSummaryStatistics();
        Census census = heap.census(object -> {
            long bytes = workload.reportedBytes(object);
            if (bytes != Workload.NOT_COUNTED) {
                sizes.accept(bytes);
            }
        });
        return new Survivors(sizes.getCount(), sizes.getSum(), census.heldObjects() - census.reachableObjects());
    }

    private void requireNoLeak(Survivors survivors) {
        if (promisesNoLeak && survivors.unreachableObjects() > 0) {
            throw new ViolationException(
                    Invariant.COLLECTED_IN_TWO_CYCLES,
                    "two full collections after the workload ended, the heap still holds unreachable objects: "
                            + survivors.unreachableObjects());
        }
    }
}

package io.tricolour.core.internal.runtime;

import io.tricolour.core.Census;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.HeapListener;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.Mutator;
import io.tricolour.core.ObjectView;
import io.tricolour.core.internal.machine.AddedWorker;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.ClaimQueue;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.verify.FullHeap;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A machine driven by real threads. */
public final class ThreadedHeap extends MachineHeap {
    final HeapListener listener;
    final Cycles cycles;
    final AwaitedWork awaitedWork;
    final ClaimQueue claims;
    private final Seat[] seats;
    private final List<ActorHost> hosts = new ArrayList<>();
    private final CollectorDriver driver;

    private ThreadedHeap(HeapSpec spec, boolean verify, UnaryOperator<Memory> wrapper, HeapListener listener) {
        super(spec, verify, wrapper);
        this.listener = listener;
        this.cycles = new Cycles(inspector, listener);
        this.awaitedWork = new AwaitedWork(observed);
        this.seats = new Seat[machine.spec().mutators()];
        this.claims = new ClaimQueue(new ArrayMemory(seats.length), 0, seats.length);
        Collector collector = machine.collector();
        CycleChecker checker = verify ? new CycleChecker(this, observed, cycles, listener) : null;
        for (int id = 0; id < seats.length; id++) {
            ActorHost host = newHost(id);
            MutatorContext context = collector.newMutator(id, host);
            seats[id] = new Seat(id, host, checker == null ? context : checker.guard(context));
        }
        Worker worker = collector.newWorker(newHost(ActorHost.WORKER));
        UnaryOperator<Worker> guard = checker == null ? UnaryOperator.identity() : checker::guard;
        this.driver = new CollectorDriver(this, cycles, guard.apply(worker), collector.hasThread());
        for (AddedWorker extra : machine.layout().extraWorkers()) {
            driver.add(extra, newHost(ActorHost.WORKER), guard);
        }
    }

    public static Heap start(HeapSpec spec, boolean verify, UnaryOperator<Memory> wrapper, HeapListener listener) {
        ThreadedHeap heap = new ThreadedHeap(spec, verify, wrapper, listener);
        heap.driver.start();
        return heap;
    }

    private ActorHost newHost(int mutator) {
        ActorHost host =
                new ActorHost(this, mutator, machine.layout().counters().size());
        hosts.add(host);
        return host;
    }

    @Override
    public Mutator attach() {
        throwIfFailed();
        requireNoRunningMutator();
        for (Seat seat : seats) {
            ThreadMutator mutator = seat.occupy(this);
            if (mutator != null) {
                mutator.unpark();
                return mutator;
            }
        }
        throw new IllegalStateException("the heap was built for " + seats.length + " mutators, and all are attached");
    }

    @Override
    public void collect() {
        withOwnMutatorParked(() -> {
            driver.collect();
            return this;
        });
    }

    @Override
    public Census census(Consumer<ObjectView> eachHeldObject) {
        return withOwnMutatorParked(() -> {
            forEachMutator(mutator -> {
                if (mutator.isRunning()) {
                    throw new IllegalStateException("a census needs a quiet heap, but the mutator of thread '"
                            + mutator.owner().getName() + "' is running");
                }
            });
            return driver.whileIdle(() -> {
                Verifier verifier = new Verifier(observed);
                verifier.requireSound();
                return verifier.census(eachHeldObject);
            });
        });
    }

    @Override
    public HeapStatistics statistics() {
        long threadWork = 0;
        long pauseWork = 0;
        long untimedWork = 0;
        for (ActorHost host : hosts) {
            if (host.isWorker()) {
                threadWork += host.timedWork() + host.untimedWork();
            } else {
                pauseWork += host.timedWork();
                untimedWork += host.untimedWork();
            }
        }
        return new StatisticsSnapshot(
                inspector.phase(),
                heapBytes(),
                cycles.usedBytes(),
                cycles.endedCount(),
                allocatedObjects(),
                sum(ThreadMutator::allocatedWords) * Long.BYTES,
                threadWork + pauseWork + untimedWork,
                threadWork,
                pauseWork,
                driver.cpuNanos(),
                StatisticsSnapshot.sum(machine.layout().counters(), hosts));
    }

    @Override
    public void abort(Throwable cause) {
        super.abort(cause);
        forEachMutator(ThreadMutator::forbid);
        driver.wakeAll();
    }

    @Override
    public void close() {
        abort(new IllegalStateException("the heap is closed"));
        driver.join();
    }

    RightOfWay newRightOfWay() {
        return new RightOfWay(this, seats);
    }

    void forEachMutator(Consumer<ThreadMutator> action) {
        for (Seat seat : seats) {
            ThreadMutator mutator = seat.latest();
            if (mutator != null) {
                action.accept(mutator);
            }
        }
    }

    /** The refusal of an allocation, with an account of the heap. Its claim keeps the other mutators from allocating. */
    HeapExhaustedException exhausted(int words) {
        return withOwnMutatorParked(() -> {
            while (true) {
                long ended = cycles.endedCount();
                HeapExhaustedException refusal = driver.whileIdle(() -> account(words));
                // A mutator that is ahead in the queue may have led a cycle, and moved what was being counted.
                if (cycles.startedCount() == ended) {
                    return refusal;
                }
            }
        });
    }

    private HeapExhaustedException account(int words) {
        try {
            return new FullHeap(observed, words).refusal();
        } catch (IndexOutOfBoundsException | OutOfMemoryError noAccount) {
            // Another thread freed what was being counted, or the host has no room to count.
            return new HeapExhaustedException((long) words * Long.BYTES, cycles.usedBytes(), heapBytes());
        }
    }

    /** Whether the heap has ever had two mutators at once. */
    boolean isShared() {
        return seats.length > 1 && seats[1].latest() != null;
    }

    long freeWords() {
        return machine.layout().heapWords() - inspector.usedWords() - inspector.reservedWords();
    }

    /** A thread that ended without closing its mutator will never answer, so waiting for it would hang. */
    void failIfAbandoned() {
        for (Seat seat : seats) {
            ThreadMutator mutator = seat.latest();
            if (mutator != null && !mutator.owner().isAlive() && mutator.isRunning()) {
                abort(new IllegalStateException(
                        "thread '" + mutator.owner().getName() + "' ended without closing its mutator"));
            }
        }
    }

    void requireNoRunningMutator() {
        if (runningMutatorOfThisThread() != null) {
            throw new IllegalStateException("this thread already has a running mutator; park or close that one first");
        }
    }

    private @Nullable ThreadMutator runningMutatorOfThisThread() {
        for (Seat seat : seats) {
            ThreadMutator mutator = seat.latest();
            if (mutator != null && mutator.owner() == Thread.currentThread() && mutator.isRunning()) {
                return mutator;
            }
        }
        return null;
    }

    <T> T withOwnMutatorParked(Supplier<T> action) {
        throwIfFailed();
        ThreadMutator own = runningMutatorOfThisThread();
        if (own == null) {
            return action.get();
        }
        own.park();
        try {
            return action.get();
        } finally {
            if (!hasFailed()) {
                own.unpark();
            }
        }
    }

    /** All actors' work. It allocates nothing, since pauses ask for it. */
    long work() {
        long words = 0;
        for (int index = 0; index < hosts.size(); index++) {
            words += hosts.get(index).timedWork() + hosts.get(index).untimedWork();
        }
        return words;
    }

    long allocatedObjects() {
        return sum(ThreadMutator::allocatedObjects);
    }

    private long sum(ToLongFunction<ThreadMutator> count) {
        long total = 0;
        for (Seat seat : seats) {
            ThreadMutator mutator = seat.latest();
            total += mutator == null ? 0 : count.applyAsLong(mutator);
        }
        return total;
    }

    void wakeCollector() {
        driver.wake();
    }
}

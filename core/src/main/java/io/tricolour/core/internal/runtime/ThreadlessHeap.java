package io.tricolour.core.internal.runtime;

import io.tricolour.core.Census;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.Invariant;
import io.tricolour.core.Mutator;
import io.tricolour.core.ObjectView;
import io.tricolour.core.SteppedHeap;
import io.tricolour.core.ViolationException;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.PoisoningMemory;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A machine driven by whichever threads use it. Each actor takes its steps under a lock of its own, and only a look at the
 * whole heap holds more than one. Nothing here parks or reads a clock, which Lincheck could not repeat.
 */
public final class ThreadlessHeap implements SteppedHeap {
    // Unless told otherwise, Lincheck takes any loop of over 50 rounds for a hang. These keep honest loops below that.
    private static final int BUDGET_OF_A_HURRY = 32;
    private static final int ROUNDS_OF_AN_INNER_LOOP = 40;

    private final Machine machine;
    private final Machine observed;
    private final Inspector inspector;
    private final Tally tally;
    private final SharedSeat[] seats;
    private final Worker worker;
    private final Object workerLock = new Object();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private boolean workerInCycle;

    public ThreadlessHeap(HeapSpec spec, UnaryOperator<Memory> wrapper) {
        Machine plan = Machine.plan(spec);
        Memory bare = new ArrayMemory(plan.layout().words());
        boolean oneCopy = plan.collector().promises().contains(Invariant.ONE_COPY);
        machine = Machine.on(spec, wrapper.apply(new PoisoningMemory(bare, oneCopy)));
        machine.initialise();
        observed = Machine.on(spec, bare);
        inspector = observed.collector().inspector();
        tally = new Tally(machine.layout().counters());
        seats = new SharedSeat[spec.mutators()];
        for (int id = 0; id < seats.length; id++) {
            seats[id] = new SharedSeat(machine.newMutator(id, tally), id);
        }
        worker = machine.collector().newWorker(tally);
    }

    @Override
    public Mutator attach() {
        throwIfFailed();
        for (SharedSeat seat : seats) {
            if (seat.tryTake()) {
                Mutator mutator = new SharedMutator(this, seat);
                mutator.unpark();
                return mutator;
            }
        }
        throw new IllegalStateException("the heap was built for " + seats.length + " mutators, and all are attached");
    }

    @Override
    public boolean supportsWeakReferences() {
        return machine.collector().supportsWeakReferences();
    }

    @Override
    public Step step() {
        return step(1, true);
    }

    @Override
    public void stepUntil(String phase) {
        Set<String> seen = new LinkedHashSet<>();
        long giveUpAt = tally.started() + 1;
        repeatUntil(() -> inspector.phase().equals(phase), () -> {
            seen.add(inspector.phase());
            if (tally.ended() >= giveUpAt) {
                throw new IllegalArgumentException(
                        "a cycle has no phase '" + phase + "' between its steps, only " + seen);
            }
            step();
        });
    }

    @Override
    public void collect() {
        long target = tally.started() + 1;
        repeatUntil(() -> tally.ended() >= target, () -> step(BUDGET_OF_A_HURRY, true));
    }

    static void repeatUntil(BooleanSupplier done, Runnable step) {
        while (true) {
            for (int round = 0; round < ROUNDS_OF_AN_INNER_LOOP; round++) {
                if (done.getAsBoolean()) {
                    return;
                }
                step.run();
            }
        }
    }

    /** What a mutator does in place of waiting. It holds no lock. */
    void help() {
        step(BUDGET_OF_A_HURRY, false);
    }

    private Step step(int budget, boolean mayBeginCycle) {
        throwIfFailed();
        Step step = Step.WAITING;
        synchronized (workerLock) {
            if (mayBeginCycle || workerInCycle || (machine.collector().hasThread() && tally.isCycleWanted())) {
                step = endingHeapOnFailure(() -> worker.step(budget));
                workerInCycle = step != Step.CYCLE_DONE;
            }
        }
        if (step == Step.WAITING) {
            for (SharedSeat seat : seats) {
                endingHeapOnFailure(seat::tryPoll);
            }
        }
        return step;
    }

    /** For a step of the collector's that has no arguments to be wrong. */
    <T> T endingHeapOnFailure(Supplier<T> step) {
        try {
            return step.get();
        } catch (RuntimeException broken) {
            abort(broken);
            throw broken;
        }
    }

    @Override
    public void verify() {
        look(verifier -> {});
    }

    @Override
    public Census census(Consumer<ObjectView> eachHeldObject) {
        AtomicReference<@Nullable Census> census = new AtomicReference<>();
        repeatUntil(() -> census.get() != null, () -> {
            if (tally.isInCycle()) {
                step(BUDGET_OF_A_HURRY, true);
            } else {
                look(verifier -> census.set(tally.isInCycle() ? null : verifier.census(eachHeldObject)));
            }
        });
        return Objects.requireNonNull(census.get());
    }

    private void look(Consumer<Verifier> afterCheck) {
        synchronized (workerLock) {
            holdingSeats(0, () -> {
                // An actor may have met only a symptom, where the verifier can tell the path.
                if (failure.get() == null || failure.get() instanceof ViolationException) {
                    Verifier verifier = new Verifier(observed);
                    endingHeapOnFailure(() -> {
                        verifier.requireSound();
                        return verifier;
                    });
                    throwIfFailed();
                    afterCheck.accept(verifier);
                }
                throwIfFailed();
            });
        }
    }

    private void holdingSeats(int first, Runnable action) {
        if (first == seats.length) {
            action.run();
            return;
        }
        synchronized (seats[first]) {
            holdingSeats(first + 1, action);
        }
    }

    @Override
    public HeapStatistics statistics() {
        return tally.statistics(inspector.phase(), heapBytes(), usedBytes());
    }

    @Override
    public void sampleColours(Colour[] cells) {
        ThreadedHeap.sampleColours(observed, inspector, cells);
    }

    @Override
    public void abort(Throwable cause) {
        failure.compareAndSet(null, cause);
    }

    @Override
    public void throwIfFailed() {
        ThreadedHeap.throwIfAny(failure.get());
    }

    @Override
    public void close() {}

    boolean hasFailed() {
        return failure.get() != null;
    }

    long heapBytes() {
        return (long) machine.layout().heapWords() * Long.BYTES;
    }

    long usedBytes() {
        return inspector.usedWords() * Long.BYTES;
    }

    int cyclesBeforeExhaustion() {
        return machine.collector().cyclesBeforeExhaustion();
    }

    Tally tally() {
        return tally;
    }
}
